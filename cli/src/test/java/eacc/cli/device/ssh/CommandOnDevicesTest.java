package eacc.cli.device.ssh;

import static org.assertj.core.api.Assertions.assertThat;

import eacc.cli.Eacc;
import eacc.cli.standin.Flavour;
import eacc.cli.standin.PhoneLab;
import eacc.testing.Programs;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Random;
import java.util.stream.Collectors;
import org.junit.jupiter.api.Tag;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

@Tag("slow")
class CommandOnDevicesTest {
  private static final int FILES = 200;

  @TempDir private Path folder;

  /** The two phones do their share with a copy of xz that eacc ships. One is killed meanwhile. */
  @Test
  void filesComeBackFromAMachineAndBothPhonesAsXzMakesThem() throws Exception {
    Path xz = Programs.require("xz");
    List<Path> inputs = writeInputs();
    Account account = Account.create(folder);
    try (PhoneLab phones = PhoneLab.start();
        SshServer ignored = SshServer.start(account, "bench", Map.of())) {
      // Neither phone can keep up alone, so both must get tasks.
      Files.writeString(
          folder.resolve("xz.yaml"),
          """
          testbed:
            network: {join: relay}
            devices:
              cam: {role: [source, receiver], ssh: bench, compute: 100 kbps}
              old: {role: helper, adb: "%s", battery: 80%%, compute: 2 Mbps}
              new: {role: helper, adb: "%s", battery: 80%%, compute: 2 Mbps}
          tasks: {cam: {files: in/*, every: 20 ms}}
          workload: command
          options: {command: ./xz -0, ship: ["%s"]}
          policy: eacc-adaptive
          events: [{at: 3s, device: new, kill: true}]
          keep-files: true
          seeds: 1
          """
              .formatted(
                  phones.attach("OLD", Flavour.LOLLIPOP).serial(),
                  phones.attach("NEW", Flavour.CURRENT).serial(),
                  xz));
      Map<String, String> environment = new HashMap<>(account.environment());
      environment.putAll(phones.environment());

      Eacc.Result result = Eacc.run(folder, environment, "run", "xz.yaml", "--out", "out");

      assertThat(result.exitCode()).as(result.err()).isZero();
    }
    List<String> words = new ArrayList<>(List.of(xz.toString(), "-0", "--keep"));
    inputs.forEach(file -> words.add(file.toString()));
    assertThat(new ProcessBuilder(words).start().waitFor()).isZero();
    Path trial = folder.resolve("out/trials/c000-s1");
    for (Path input : inputs) {
      assertThat(trial.resolve("received/cam").resolve(input.getFileName()))
          .hasSameBinaryContentAs(Path.of(input + ".xz"));
    }
    assertThat(trial.resolve("logs/cam.log"))
        .content()
        .contains("device=cam", "device=old", "device=new");
  }

  @Test
  void aFailingCommandFailsItsTrialByName() throws IOException {
    Files.writeString(folder.resolve("photo.jpg"), "not a picture");
    Files.writeString(
        folder.resolve("bad.yaml"),
        """
        testbed: {devices: {source: {role: source}, r1: {role: receiver}}}
        tasks: {r1: {files: photo.jpg}}
        workload: command
        options: {command: "echo no marker >&2; exit 3"}
        seeds: 1
        """);

    Eacc.Result result = Eacc.run(folder, "run", "bad.yaml", "--out", "out");

    assertThat(result.exitCode()).isNotZero();
    assertThat(result.err())
        .contains("r1: workload command ended with exit code 3 on photo.jpg: no marker");
  }

  @Test
  void reproducingNeedsTheVeryFilesOfTheTasksAndListsTheCommand() throws IOException {
    Path task = Files.writeString(Files.createDirectory(folder.resolve("in")).resolve("a"), "abc");
    Files.writeString(
        folder.resolve("cat.yaml"),
        """
        testbed: {devices: {cam: {role: [source, receiver]}}}
        tasks: {cam: {files: in}}
        workload: command
        options: {command: cat}
        seeds: 1
        """);
    assertThat(Eacc.run(folder, "run", "cat.yaml", "--out", "out").exitCode()).isZero();

    Eacc.Result same = Eacc.run(folder, "reproduce", "out", "--input", "in", "--command", "cat");
    Files.writeString(task, "abd");
    Eacc.Result changed = Eacc.run(folder, "reproduce", "out", "--input", "in", "--command", "cat");

    assertThat(same.out() + same.err()).contains("for each task, on the devices: cat");
    assertThat(changed.err()).contains("the folder in, with the files of the tasks of cam");
  }

  @Test
  void calibrationTimesTheCommandSoThatItsTwinCanBeSimulated() throws IOException {
    Files.writeString(
        folder.resolve("sleep.yaml"),
        """
        testbed: {devices: {cam: {role: [source, receiver]}}}
        tasks: {cam: {size: 10 kB, count: 50}}
        workload: command
        options: {command: "sleep 0.1; echo done"}
        policy: no-cooperation
        seeds: 1
        """);

    Eacc.Result measured =
        Eacc.run(folder, "calibrate", "sleep.yaml", "--out", "twin.yaml", "--duration", "200ms");
    Eacc.Result simulated =
        Eacc.run(
            folder, "run", "sleep.yaml", "--testbed", "twin.yaml", "--simulate", "--out", "out");

    assertThat(measured.out()).as(measured.err()).contains("\"result: 5 B\"");
    assertThat(simulated.exitCode()).as(simulated.err()).isZero();
    assertThat(
            Double.valueOf(
                Tables.read(folder.resolve("out"), "summary.csv").get(0).get("completion_s")))
        .isBetween(5.0, 10.0);
  }

  private List<Path> writeInputs() throws IOException {
    Path in = Files.createDirectory(folder.resolve("in"));
    Random random = new Random(1);
    List<Path> files = new ArrayList<>();
    files.add(Files.writeString(in.resolve("a $(exit 1); 'b'.txt"), "a name is only a name"));
    files.add(Files.writeString(in.resolve("empty"), ""));
    while (files.size() < FILES) {
      String numbers =
          random
              .ints(2000 + random.nextInt(2000), 0, 99)
              .mapToObj(String::valueOf)
              .collect(Collectors.joining(" "));
      files.add(Files.writeString(in.resolve("file-" + files.size()), numbers));
    }
    return files;
  }
}
