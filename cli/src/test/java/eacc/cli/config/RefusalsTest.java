package eacc.cli.config;

import static org.assertj.core.api.Assertions.assertThat;

import eacc.analysis.model.BadInputException;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.Random;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

/** In the tables, {@code //} stands for a line break. */
class RefusalsTest {
  private Desk desk;

  @BeforeEach
  void layOutTheDesk(@TempDir Path folder) {
    desk = Desk.in(folder);
    desk.write("clip.bin", "data");
  }

  @Test
  void allErrorsOfBothFilesComeAtOnceInOrder() {
    desk.write(
        "lab.yaml",
        Desk.LAB.replace("20 Mbps", "20").replace("receiver,", "receiver, batery: 5%,"));
    assertThat(
            desk.refusal("policy: eac\nduration: 10\nfiles: {r1: clips.bin}\nseeds: 1\nSeeds: 2"))
        .isEqualTo(
            """
            lab.yaml:2: rate in network: "20" has no unit; write, for example, "20 Mbps" (or kbps, Gbps, Mbit/s, MB/s)
            lab.yaml:5: unknown key "batery" in device r1; did you mean "battery"?
            run.yaml:1: policy in the experiment: "eac" is unknown; did you mean "eacc"?
            run.yaml:2: duration in the experiment: "10" has no unit; write, for example, "10s" (or ms, min, h)
            run.yaml:3: files in the experiment: there is no file clips.bin; did you mean "clip.bin"?
            run.yaml:5: key "Seeds" is repeated from line 4; keep one of them\
            """);
  }

  @ParameterizedTest
  @CsvSource(
      delimiter = '|',
      quoteCharacter = '`',
      textBlock =
          """
          parameters://\tM: 5                                  | 2 | a tab indents this line
          policy: [eacc//seeds: 2                              | 1 | lacks a comma or its ]
          name: "open                                          | 1 | never closed
          files: {r1: "C:\\my\\clip.bin"}                      | 1 | use single quotes
          seeds: 2//  policy: eacc                             | 2 | check this line's indentation
          seeds: 2//duration:10s//name: a                      | 2 | add the colon and a space
          name: a//---//name: b                                | 3 | a second document
          [a, b]: c                                            | 1 | a key must be plain text
          gates: {wait: 1s, {a: b//seeds: 2                    | 1 | lacks a comma or its }
          name: *lost                                          | 1 | no finished anchor
          x-a: &a [*a]                                         | 1 | no finished anchor
          name: a\u0007b                                       | 1 | control character U+0007
          keep-files: yes//keep_files: no                      | 2 | repeated from line 1
          vary: {network.rate: [1,5 Mbps, 3 Mbps]}             | 1 | may be a decimal comma
          vary: {parameters.alpha: [1,5, 2,5]}                 | 1 | may be a decimal comma
          parameters: {alpha: 1,5}                             | 1 | write "1.5"
          policy: eacc, cooperation                            | 1 | a list needs brackets
          policy: [eacc, EACC]                                 | 1 | listed twice
          policy: round-robin                                  | 1 | list its plug-in under "plugins"
          policy: [{name: a, policy: round-robin}]             | 1 | list its plug-in under "plugins"
          workload: face-finder                                | 1 | list its plug-in under "plugins"
          policy: []                                           | 1 | the list is empty
          duration:                                            | 1 | the value is missing
          duration: [1s, 2s]                                   | 1 | put its path under "vary"
          M: 500                                               | 1 | belongs under "parameters"
          seeds: 0                                             | 1 | out of range
          seeds: 2.5                                           | 1 | not a whole number
          parameters: {packet-size: 500}                       | 1 | has no unit
          parameters: {packet-size: 1 KB}                      | 1 | 1000 or 1024
          parameters: {packet-size: 65537 B}                   | 1 | 16 B to 64 KiB
          parameters: {utility: log, fairness: 2}              | 1 | alpha-fair
          parameters: {alpha: 2}//workload: decrypt            | 1 | an alpha of its own
          parameters: {alpha: 0.5}//files: {r1: clip.bin}      | 1 | cannot hold a file
          parameters: {arrivals: 1 Mbps}                       | 1 | add --simulate
          policy: eacc-ideal                                   | 1 | add --simulate
          helpers: [0, 3]                                      | 1 | testbed lab has 2
          duration: 2s//warmup: 2s                             | 2 | leaves nothing
          files: {h1: clip.bin}                                | 1 | h1 is no receiver
          files: {r1: .}                                       | 1 | not an ordinary file
          events: [{at: 10s, device: h1, leave: true}]         | 1 | the trial ends at 10 s
          events: [{at: 1s, device: h7, leave: true}]          | 1 | "h7" is unknown
          events: [{at: 1s, device: source, kill: true}]       | 1 | must stay
          events: [{at: 1s, device: h1}]                       | 1 | changes nothing
          events: [{at: 1s, device: h1, leave: false}]         | 1 | changes nothing
          events://- {at: 2s, device: h1, battery: 5%}//- {at: 1s, device: h1, kill: yes} | 2 | has gone
          vary: {devices.r1.batery: [1%]}                      | 1 | did you mean "battery"?
          vary: {r1.battery: [1%]}                             | 1 | "devices.r1.battery"?
          vary: {M: [1]}                                       | 1 | "parameters.M"?
          vary: {policy: [eacc]}                               | 1 | move it out of "vary"
          vary: {devices.r1.adb: [A, B]}                       | 1 | holds for a whole run
          vary: {devices.source.compute: [1 Mbps]}             | 1 | would change nothing
          vary: {devices.r1.weight: [1, 2]}                    | 1 | weighted-log
          vary: {devices.h2.battery: [1%]}//helpers: 1         | 1 | no condition uses h2
          vary: {network.rate: [1 Mbps, 1000 kbps]}            | 1 | listed twice
          vary: {events.1.at: [1s]}                            | 1 | no such event
          vary://  devices.r1.battery://  - 30%//  - 80        | 4 | "80" has no unit
          vary://  devices.*.link: none//  devices.h1.link: none | 3 | sets it too
          vary: {network.owner: h2}//helpers: [1, 2]           | 2 | leaves out the group's owner
          expect: [{policy: cooperation, at-least: 1 Mbps}]    | 1 | is never "cooperation"
          expect: [{at-least: 3}]                              | 1 | has no unit
          expect: [{at-least: 1 Mbps, where: {helpers: 1}}]    | 1 | is never "1"
          expect: [{at-least: 2, at-most: 1, times: optimum}]  | 1 | can never hold
          """)
  void aBadExperimentGetsOneMessageWithItsLineAndCause(String lines, int line, String cause) {
    assertThat(desk.refusal(lines.replace("//", "\n")))
        .startsWith("run.yaml:" + line + ": ")
        .contains(cause)
        .hasLineCount(1);
  }

  @ParameterizedTest
  @CsvSource(
      delimiter = '|',
      textBlock =
          """
          {role: source}   | {role: helper}                   | 3 | has no source
          role: receiver   | role: helper                     | 3 | has no receiver
          role: receiver   | role: source                     | 5 | both the source
          role: receiver   | role: reciever                   | 5 | did you mean "receiver"?
          role: receiver   | rol: receiver                    | 5 | did you mean "role"?
          {role: source}   | source                           | 4 | write it as {role: ...}
          h2:              | H1:                              | 7 | repeated from line 6
          {role: source}   | {role: source, link: 1 Mbps}     | 4 | far end
          {role: source}   | {role: source, adb: A}           | 2 | set "join: relay"
          {role: source}   | {role: source, identity: key}    | 4 | reached by SSH
          {role: source}   | {role: source, ssh: -oProxy=x}   | 4 | starts with a dash
          {role: source}   | {role: source, ssh: "h:99999"}   | 4 | user@host:port
          compute: 3 Mbps  | compute: {lineer: 3 Mbps}        | 7 | did you mean "linear"?
          compute: 3 Mbps  | battery: 0.8                     | 7 | has no unit
          compute: 3 Mbps  | battery: 101%                    | 7 | out of range
          compute: 3 Mbps  | energy: {reserve: 20%}           | 7 | has no horizon
          wifi-direct      | wifi, owner: source              | 2 | outside the group
          """)
  void aBadTestbedGetsItsLineAndCause(String good, String bad, int line, String cause) {
    desk.write("lab.yaml", Desk.LAB.replace(good, bad));
    assertThat(desk.refusal("").lines())
        .anyMatch(text -> text.startsWith("lab.yaml:" + line + ": ") && text.contains(cause));
  }

  @Test
  void onePhoneInTwoRolesIsRefusedNamingBoth() {
    desk.write("lab.yaml", "devices:\n a: {role: source, adb: X}\n b: {role: receiver, adb: X}");
    assertThat(desk.refusal("")).startsWith("lab.yaml:3: a and b are the same phone, \"X\"");
  }

  @Test
  void aRateThatRealDevicesWouldIgnoreCanBeSweptOnlyInSimulation() {
    desk.write("lab.yaml", Desk.LAB.replaceAll("(?m)^  (\\w+): \\{", "  $1: {adb: $1, "));
    String sweep = "vary: {network.rate: [5 Mbps, 10 Mbps]}";
    assertThat(desk.refusal(sweep)).contains("cannot enforce it on real devices");
    assertThat(desk.read(sweep, Overrides.SIMULATE).conditions()).hasSize(2);
    assertThat(desk.read("vary: {devices.r1.link: [none]}").conditions()).hasSize(1);
  }

  @Test
  void aPasswordIsNotRepeatedInItsRefusal() {
    desk.write("lab.yaml", Desk.LAB.replace("role: source", "role: source, ssh: 'me:hunter2@h'"));
    assertThat(desk.refusal("")).contains("no password").doesNotContain("hunter2");
  }

  @Test
  void whatIsNoExperimentIsNamedForWhatItIs() {
    desk.write("empty.yaml", "# nothing\n");
    desk.write("photo.yaml", new byte[] {-119, 'P', 'N', 'G', 0, 0, 0, 13});
    assertThat(List.of("lab.yaml", "empty.yaml", "photo.yaml", "lab.yml", "."))
        .map(desk.folder()::resolve)
        .map(file -> desk.refusal(() -> ExperimentFile.read(file, Overrides.NONE)))
        .satisfiesExactly(
            text -> assertThat(text).contains("this is a testbed"),
            text -> assertThat(text).contains("the file is empty"),
            text -> assertThat(text).contains("this is not text"),
            text -> assertThat(text).contains("no such file; did you mean \"lab.yaml\"?"),
            text -> assertThat(text).contains("this is a folder"));
  }

  @Test
  void aMangledFileIsReadOrRefusedWithALineButNeverCrashes() throws IOException {
    String sound =
        Files.readString(Desk.PROJECT.resolve("testbeds/quickstart.yaml")).replaceAll("#.*\n", "")
            + """
            helpers: [0, 1]
            files: {r1: clip.bin}
            events: [{at: 1s, device: h1, battery: 20%}]
            vary: {devices.*.energy.cap: [1 Mbps], events.1.at: [2s], parameters.M: [5]}
            expect: [{policy: eacc, where: {parameters.M: 5}, at-least: 1, times: optimum}]
            """;
    String[] noise =
        "[|]|{|}|: |, |- |\n|\n  |&a |*a|<<: |'|\"|.|0|e9|none|!|? |#|*||".split("\\|", -1);
    Random random = new Random(11);
    int refused = 0;
    int tries = Integer.getInteger("eacc.mangle", 500);
    for (int i = 0; i < tries; i++) {
      StringBuilder text = new StringBuilder(sound);
      for (int edits = 1 + random.nextInt(2); edits > 0; edits--) {
        int at = random.nextInt(text.length());
        text.replace(at, at + random.nextInt(8), noise[random.nextInt(noise.length)]);
      }
      try {
        ExperimentFile.read(desk.write("run.yaml", text.toString()), Overrides.NONE);
      } catch (BadInputException e) {
        assertThat(e.getMessage().lines()).allMatch(line -> line.matches(".*run.yaml:\\d+: .+"));
        refused++;
      }
    }
    assertThat(refused).isBetween(tries / 2, tries - 1);
  }
}
