package eacc.cli.device.ssh;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.withinPercentage;

import eacc.cli.Eacc;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.Locale;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

/** A measurement that takes three minutes and a quiet machine, so it runs only when named. */
class TwinCheck {
  @TempDir Path folder;

  @Test
  void theTwinPredictsHostsThatTheirLinksLimit() throws IOException {
    compare("linear", "");
  }

  @Test
  void theTwinPredictsHostsThatTheirProcessorsLimit() throws IOException {
    compare("quadratic", ", compute: 1.2 Mbps");
  }

  private void compare(String workload, String pace) throws IOException {
    Files.writeString(
        folder.resolve("rate.yaml"),
        """
        name: rate
        testbed: lab.yaml
        policy: eacc
        workload: %s
        seeds: 3
        duration: 6s
        """
            .formatted(workload));
    try (NamespaceLab lab = NamespaceLab.start(folder)) {
      Path testbed = folder.resolve("lab.yaml");
      Files.writeString(testbed, Files.readString(testbed).replaceAll("ssh: [rh]1", "$0" + pace));
      succeed(lab, "calibrate", "lab.yaml", "--out", "twin.yaml", "--workload", workload);
      System.out.println(Files.readString(folder.resolve("twin.yaml")));
      succeed(lab, "run", "rate.yaml", "--out", "hosts");
      succeed(lab, "run", "rate.yaml", "--out", "twin", "--testbed", "twin.yaml");
      succeed(
          lab, "run", "rate.yaml", "--out", "simulated", "--testbed", "twin.yaml", "--simulate");
    }

    double measured = mbps("hosts");
    assertThat(List.of(mbps("twin"), mbps("simulated")))
        .allSatisfy(predicted -> assertThat(predicted).isCloseTo(measured, withinPercentage(15)));
  }

  private double mbps(String kind) throws IOException {
    double rate = Tables.mbps(folder.resolve(kind), "eacc");
    System.out.printf(Locale.ROOT, "%s: %.2f Mbps%n", kind, rate);
    return rate;
  }

  private static void succeed(NamespaceLab lab, String... arguments) throws IOException {
    try (Eacc eacc = lab.eacc(arguments)) {
      Eacc.Result result = eacc.finish();
      assertThat(result.exitCode()).as(result.err()).isZero();
    }
  }
}
