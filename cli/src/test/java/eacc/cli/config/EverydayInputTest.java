package eacc.cli.config;

import static org.assertj.core.api.Assertions.assertThat;

import eacc.analysis.model.Device;
import eacc.analysis.model.Experiment;
import eacc.analysis.model.Testbed;
import java.nio.charset.Charset;
import java.nio.file.Path;
import java.util.List;
import java.util.Locale;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

class EverydayInputTest {
  private static final String CLEAN =
      """
      name: café
      testbed:
        name: lab
        network: {scenario: wifi-direct, rate: 20 Mbps}
        devices:
          source: {role: source}
          r1: {role: receiver, compute: 1.5 Mbps, battery: 80%}
          h1: {role: helper, compute: 1.5 Mbps, battery: 80%}
      duration: 10s  # déjà vu
      keep-files: true
      policy:
        - eacc
        - no-cooperation
      workload: linear
      parameters: {M: 600, Rmax: 50}
      vary:
        devices.r1.battery: [30%, 80%]
        network.rate: [1.5 Mbps, 20 Mbps]
      """;

  private Desk desk;
  private Experiment clean;

  @BeforeEach
  void readTheCleanFile(@TempDir Path folder) {
    desk = Desk.in(folder);
    clean = read(CLEAN);
  }

  private Experiment read(String text) {
    return ExperimentFile.read(desk.write("run.yaml", text), Overrides.NONE);
  }

  @ParameterizedTest
  @CsvSource({"UTF-8,true", "UTF-8,false", "UTF-16LE,true", "UTF-16BE,true"})
  void utf8OrAMarkedEncodingWithWindowsLineEndsGivesTheSameExperiment(
      String charset, boolean mark) {
    String text = (mark ? "\uFEFF" : "") + CLEAN.replace("\n", "\r\n");
    Path file = desk.write("run.yaml", text.getBytes(Charset.forName(charset)));
    assertThat(ExperimentFile.read(file, Overrides.NONE)).isEqualTo(clean);
  }

  @ParameterizedTest
  @CsvSource({
    "windows-1252,déjà,9",
    "windows-1251,Опыт,9",
    "Shift_JIS,実験,9",
    "UTF-16LE,a,1",
    "UTF-32BE,a,1"
  })
  void anyOtherEncodingIsRefusedWithItsLineAndTheRemedy(String charset, String word, int line) {
    String text = CLEAN.replace("café", "cafe").replace("déjà vu", word);
    Path file = desk.write("run.yaml", text.getBytes(Charset.forName(charset)));

    assertThat(desk.refusal(() -> ExperimentFile.read(file, Overrides.NONE)))
        .startsWith("run.yaml:" + line + ": ")
        .endsWith("save this file as UTF-8");
  }

  @Test
  void whatAWordProcessorAddsChangesNothing() {
    assertThat(read(CLEAN.replace(' ', '\u00A0'))).isEqualTo(clean);
    assertThat(read(CLEAN.replace("linear", "“linear”\u200B"))).isEqualTo(clean);
    assertThat(read(CLEAN.replace("café", "cafe\u0301"))).isEqualTo(clean);
    assertThat(read(CLEAN.replace(": ", ":\t").replace("\n", " \t\n\t\n"))).isEqualTo(clean);
    assertThat(read(CLEAN.replace("linear", "ｌｉｎｅａｒ").replace("80%", "８０％"))).isEqualTo(clean);
    assertThat(read(CLEAN.replace("no-co", "no–co") + "description:\n")).isEqualTo(clean);
    assertThat(read("---\n" + CLEAN + "---\n")).isEqualTo(clean);
  }

  @Test
  void anyLetterCaseAndSpellingGivesTheSameExperimentInAnyLocale() {
    String odd =
        """
        NAME: café
        Testbed:
          Name: lab
          NETWORK: {SCENARIO: WiFi_Direct, Rate: 20000 kbit/s}
          DEVICES:
            source: {Role: SOURCE}
            r1: {ROLE: RECEIVER, Compute: 1500kbit/s, Battery: 80 %}
            h1: {role: [Helper], compute: "1,5 Mbps", battery: 80.0 percent}
        DURATION: 10 sec
        keepFiles: YES
        POLICY: [EaCC, NO COOPERATION]
        workload: LINEAR
        parameters: {m: 6e2, RMAX: 50 packets}
        VARY:
          DEVICES.R1.Battery: [30 %, 80.0%]
          testbed.network.RATE: [1500 kbps, 2.5 MB/s]
        """;
    Locale before = Locale.getDefault();
    Locale.setDefault(Locale.forLanguageTag("tr-TR"));
    try {
      assertThat(read(odd)).isEqualTo(clean);
    } finally {
      Locale.setDefault(before);
    }
  }

  @Test
  void anchorsAndMergeKeysGiveTheSameExperiment() {
    String merged =
        "phone: &phone {role: helper, compute: &slow 1.5 Mbps}\nx-full: &full {battery: 80%}\n"
            + CLEAN
                .replace(
                    "receiver, compute: 1.5 Mbps, battery: 80%", "receiver, <<: [*phone, *full]")
                .replace("role: helper, compute: 1.5 Mbps,", "<<: *phone,")
                .replace("[1.5 Mbps,", "[*slow,");
    assertThat(read(merged)).isEqualTo(clean);
  }

  @Test
  void serialsAndNamesStayTheTextThatWasTyped() {
    String yaml =
        """
        devices:
          no: {role: source, adb: 0123456789}
          010: {role: receiver, adb: 1e10}
          "<b>=1</b>": {role: helper, adb: 127.0.0.1:5555}
          null: {role: helper, adb: 0x1F}
        """;
    Testbed testbed = TestbedFile.read(desk.write("phones.yaml", yaml));
    assertThat(testbed.devices())
        .map(Device::name)
        .containsExactly("no", "010", "<b>=1</b>", "null");
    assertThat(testbed.devices())
        .map(device -> device.access().adb())
        .containsExactly("0123456789", "1e10", "127.0.0.1:5555", "0x1F");
    assertThat(TestbedFile.read(desk.write("again.yaml", TestbedFile.write(testbed))))
        .isEqualTo(testbed);
  }

  @Test
  void everySettingOfATestbedSurvivesWriting() {
    String yaml =
        """
        name: 'lab: "two" \\ #1'
        network: {scenario: wifi, rate: 20 Mbps, join: relay, owner: h1, delay: 2.5 ms,
          availability: 95%, measured: {rate: 18.123 Mbps, at-least: 18 Mbps}, queues: per-station, background: greedy}
        devices:
          s: {role: source, ssh: 'me@bench:22', identity: key, known-hosts: hosts, address: 192.0.2.1,
            java: /opt/my jdk/java, radio: wlan1, cellular: wwan0, meter: "./read --a 'b, c' # d",
            capture: {ping.txt: ping -i 0.2 192.0.2.1, "010": "a\\tb\\n  c"}}
          é r2: {role: receiver, link: {trace: lte.down, start: random}, note: "a\\u2003b", adb: "1.50",
            energy: {reserve: 5%, horizon: none}}
          r1: {role: [receiver, helper], compute: {linear: 6 Mbps, default: 1 Mbps}, link: none,
            weight: 2, battery: 55.5%, note: "two\\nlines", energy: none}
          h1: {role: helper, adb: A, link: 5 Mbps, availability: 0.7, gauge: {unit: mA, discharge: positive, voltage: 7700 mV},
            measured: {compute: {quadratic: 2 Mbps}, link: 4 Mbps, wifi-rate: 6 Mbps}, wifi-rate: 7 Mbps,
            energy: {threshold: 10%, cap: 1 Mbps, reserve: 20%, horizon: 2 h},
            power: {capacity: 10 Wh, idle: 50 mW, processor: 2 W, radio: 30 nJ/bit}}
        """;
    desk.write("lte.down", "5\n");
    for (String text :
        List.of(yaml, Desk.LAB.replace("rate: 20 Mbps", "band: 5 GHz, channel: 36"))) {
      Testbed testbed = TestbedFile.read(desk.write("all.yaml", text));
      assertThat(TestbedFile.read(desk.write("elsewhere/again.yaml", TestbedFile.write(testbed))))
          .isEqualTo(testbed);
    }
  }

  @Test
  void tagsAndAnAliasAsAKeyChangeNothing() {
    String odd =
        "x-key: &key workload\n" + CLEAN.replace("workload: linear", "*key : !!binary linear");
    assertThat(read(odd)).isEqualTo(clean);
  }

  @Test
  void aPathWithBackslashesIsFoundRelativeToItsFile() {
    desk.write("media/clip.bin", "12345");
    assertThat(desk.read("files: {R1: media\\clip.bin}").conditions().get(0).files().get("r1"))
        .satisfies(file -> assertThat(Path.of(file.path())).isAbsolute().hasContent("12345"));
  }
}
