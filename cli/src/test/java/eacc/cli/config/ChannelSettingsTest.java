package eacc.cli.config;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.tuple;

import eacc.analysis.model.Background;
import eacc.analysis.model.Event;
import eacc.analysis.model.Kind;
import eacc.analysis.model.Network;
import eacc.analysis.model.Rate;
import eacc.analysis.results.Settings;
import java.nio.file.Path;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;

class ChannelSettingsTest {
  private static final String PHONES =
      Desk.LAB.replaceAll("(?m)^  (\\w+): \\{", "  $1: {adb: $1, ");

  private Desk desk;

  @BeforeEach
  void layOutTheDesk(@TempDir Path folder) {
    desk = Desk.in(folder);
    desk.write("lte.down", "1\n2\n");
  }

  @Test
  void eachCanBeSweptAndIsLabelledInOneSpelling() {
    String sweep =
        """
        vary:
          network.queues: [Per_Station]
          network.background: [NONE, 5000 kbps, Greedy]
          devices.h1.wifi-rate: [7Mbit/s]
        """;
    Rate slow = Rate.ofMbps(7);
    Network.Queues queues = Network.Queues.PER_STATION;
    assertThat(desk.read(sweep).conditions())
        .map(
            c -> c.varied().values().toString(),
            c -> c.testbed().network().queues(),
            c -> c.testbed().network().background(),
            c -> c.testbed().device("h1").wifiRate())
        .containsExactly(
            tuple("[per-station, none, 7 Mbps]", queues, null, slow),
            tuple("[per-station, 5 Mbps, 7 Mbps]", queues, new Background(Rate.ofMbps(5)), slow),
            tuple("[per-station, greedy, 7 Mbps]", queues, Background.GREEDY, slow));
  }

  /** Trials are pooled, resumed and compared by these lists, so none may lose a value. */
  @ParameterizedTest
  @ValueSource(
      strings = {
        "network.background: [none, greedy, 5 Mbps]",
        "network.queues: [shared, per-station, airtime-fair]",
        "network.model: [wifi, ideal]",
        "network.scenario: [wifi-direct, wifi, cellular]",
        "network.owner: [source, r1, h1]",
        "network.rate: [none, 20 Mbps]",
        "network.delay: [0 ms, 5 ms]",
        "network.availability: [100%, 50%]",
        "devices.h1.wifi-rate: [none, 20 Mbps, 5 Mbps]",
        "devices.h1.link: [none, 20 Mbps, 5 Mbps]",
        "devices.h1.compute: [none, 5 Mbps]",
        "devices.h1.availability: [100%, 50%]",
        "devices.h1.battery: [100%, 50%]",
        "devices.h1.energy.threshold: [10%, 50%]",
        "devices.h1.energy.cap: [1 Mbps, 2 Mbps]"
      })
  void eachValueOfASweepHasItsOwnListOfSettings(String sweep) {
    assertThat(desk.read("vary: {" + sweep + "}").conditions())
        .map(condition -> Settings.inEffect(condition, Kind.EMULATED))
        .hasSize(sweep.split(",", -1).length)
        .doesNotHaveDuplicates();
  }

  @Test
  void aBackgroundEventNeedsNoDeviceAndOutlastsUnusedHelpers() {
    String events =
        """
        helpers: 0
        events:
          - {at: 1s, background: greedy}
          - {at: 2s, device: r1, wifi-rate: 2 Mbps}
          - {at: 3s, device: h1, wifi-rate: 2 Mbps}
          - {at: 4s, background: none}
        """;
    assertThat(desk.read(events).conditions().get(0).events())
        .map(Event::device, Event::background, Event::wifiRate)
        .containsExactly(
            tuple("source", Background.GREEDY, null),
            tuple("r1", null, Rate.ofMbps(2)),
            tuple("source", Background.STOPPED, null));
  }

  @ParameterizedTest
  @CsvSource(
      delimiter = '|',
      textBlock =
          """
          rate: 20 Mbps | queues: airtime-fair               | 2 | needs the channel's rate
          rate: 20 Mbps | model: plain                       | 2 | use one of wifi, ideal
          rate: 20 Mbps | cell-rate: 50 Mbps                 | 2 | no link is cellular
          rate: 20 Mbps | background: greedy                 | 2 | needs the channel's rate
          rate: 20 Mbps | rate: 20, background: greedy       | 2 | has no unit
          rate: 20 Mbps | rate: 5 Mbps, background: 5 Mbps   | 2 | would fill the channel
          rate: 20 Mbps | rate: 5 Mbps, background: gredy    | 2 | "greedy" or "none"
          rate: 20 Mbps | band: 6 GHz                        | 2 | "2.4 GHz" or "5 GHz"
          rate: 20 Mbps | channel: 37                        | 2 | no channel
          rate: 20 Mbps | band: 2.4 GHz, channel: 36         | 2 | not in the 2.4 GHz band
          rate: 20 Mbps | band: 5 GHz, join: existing        | 2 | only for a group that it forms
          role: receiver | role: receiver, link: {start: random} | 5 | has no trace
          role: receiver | role: receiver, link: {trace: lte.dwn} | 5 | did you mean "lte.down"?
          role: receiver | role: receiver, capture: {../a: ls}   | 5 | cannot name its output
          role: receiver | role: receiver, capture: {meter.txt: ls} | 5 | cannot name its output
          role: receiver | role: receiver, cellular: wwan0    | 5 | a virtual device has none
          """)
  void aBadTestbedGetsOneMessage(String good, String bad, int line, String cause) {
    desk.write("lab.yaml", Desk.LAB.replace(good, bad));
    assertThat(desk.refusal(""))
        .startsWith("lab.yaml:" + line + ": ")
        .contains(cause)
        .hasLineCount(1);
  }

  @ParameterizedTest
  @CsvSource(
      delimiter = '|',
      textBlock =
          """
          vary: {network.queues: [per-station]}               | queues in network
          vary: {network.queues: [shared, airtime-fair]}      | queues in network
          vary: {network.background: [none, 1 kbps]}          | background in network
          vary: {devices.h1.wifi-rate: [5 Mbps]}              | wifi-rate in device h1
          events: [{at: 1s, background: greedy}]              | background in the event at 1 s
          events: [{at: 1s, device: h1, wifi-rate: 1 Mbps}]   | wifi-rate in the event at 1 s
          """)
  void theIdealModelRefusesWhatOnlyWifiHas(String setting, String key) {
    desk.write("lab.yaml", Desk.LAB.replace("rate: 20 Mbps", "rate: 20 Mbps, model: ideal"));
    assertThat(desk.refusal(setting))
        .startsWith("run.yaml:1: " + key + ": the ideal model has no such thing")
        .hasLineCount(1);
  }

  @Test
  void eachModelOfASweepHasItsOwnUsualQueues() {
    assertThat(desk.read("vary: {network.model: [wifi, ideal]}").conditions())
        .map(c -> c.testbed().network().model(), c -> c.testbed().network().queues())
        .containsExactly(
            tuple(Network.Model.WIFI, Network.Queues.PER_STATION),
            tuple(Network.Model.IDEAL, Network.Queues.SHARED));
  }

  @Test
  void aSweepOfTheBackgroundStaysOnOneModel() {
    assertThat(desk.read("vary: {network.background: [none, 1 kbps]}").conditions())
        .map(c -> c.testbed().network().imitation())
        .hasSize(2)
        .containsOnly("the wifi model with per-station queues");
  }

  @Test
  void theCellsRateCanBeSweptWhereLinksAreCellular() {
    desk.write("lab.yaml", Desk.LAB.replace("wifi-direct", "cellular"));
    assertThat(desk.read("vary: {network.cell-rate: [none, 5 Mbps]}").conditions())
        .map(c -> c.testbed().network().cellRate())
        .containsExactly(null, Rate.ofMbps(5));
  }

  @Test
  void aSweepMaySupplyTheRateButEveryPointMustHaveRoom() {
    desk.write("lab.yaml", Desk.LAB.replace("rate: 20 Mbps", "background: 5 Mbps"));
    assertThat(desk.read("vary: {network.rate: [6 Mbps, 9 Mbps]}").conditions()).hasSize(2);
    assertThat(desk.refusal("vary: {network.rate: [6 Mbps, 4 Mbps]}"))
        .contains("channel of 4 Mbps");
  }

  @Test
  void backgroundIsRefusedInTheEventOfAHelper() {
    assertThat(desk.refusal("events: [{at: 1s, device: h1, background: greedy}]"))
        .contains("belongs to no device");
  }

  @ParameterizedTest
  @ValueSource(
      strings = {
        "vary: {network.queues: [shared, per-station]}",
        "vary: {network.model: [wifi, ideal]}",
        "vary: {network.background: [none, greedy]}",
        "vary: {devices.h1: [{wifi-rate: 5 Mbps}]}",
        "vary: {devices.r1.link.trace: [lte.down]}",
        "events: [{at: 1s, background: greedy}]",
        "events: [{at: 1s, device: h1, wifi-rate: 1 Mbps}]"
      })
  void realDevicesTakeAChangeOnlyThroughTheHost(String change) {
    desk.write("lab.yaml", PHONES);
    assertThat(desk.refusal(change)).contains("cannot enforce it on real devices");
    assertThat(desk.read(change, Overrides.SIMULATE).conditions()).isNotEmpty();
    desk.write("lab.yaml", PHONES.replace("scenario: wifi-direct", "join: relay"));
    assertThat(desk.read(change).conditions()).isNotEmpty();
  }

  @Test
  void aMeasuredRateServesWhereTheHostShapesNothing() {
    String measured = "measured: {rate: 20 Mbps}, background: 5 Mbps";
    desk.write("lab.yaml", PHONES.replace("rate: 20 Mbps", measured));
    assertThat(desk.read("").conditions()).hasSize(1);
    desk.write("lab.yaml", Desk.LAB.replace("rate: 20 Mbps", measured));
    assertThat(desk.read("", Overrides.SIMULATE).conditions()).hasSize(1);
    assertThat(desk.refusal("")).contains("needs the channel's rate");
  }
}
