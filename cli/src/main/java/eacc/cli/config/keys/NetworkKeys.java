package eacc.cli.config.keys;

import static eacc.analysis.keys.Setting.Trait.FIXED;
import static eacc.analysis.keys.Setting.Trait.OR_NONE;
import static eacc.analysis.keys.Setting.Trait.SHAPED;

import eacc.analysis.keys.Section;
import eacc.analysis.keys.Setting;
import eacc.analysis.keys.ValueForms;
import eacc.analysis.keys.WifiForms;
import eacc.analysis.model.Background;
import eacc.analysis.model.Network;
import eacc.analysis.model.Rate;
import java.time.Duration;

/** The settings under a testbed's {@code network}. */
public final class NetworkKeys {
  /** The source gives up on a device that it has not heard from for 2 s. */
  private static final Duration LONGEST_DELAY = Duration.ofMillis(500);

  public static final Section SECTION = new Section("network");
  private static final Section CALIBRATED = new Section("network-measured");

  public static final Setting<Network.Scenario> SCENARIO =
      SECTION.add(
          "scenario",
          ValueForms.constant(Network.Scenario.class),
          "Where the source stands relative to the group.");
  public static final Setting<Rate> RATE =
      SECTION.add(
          "rate", ValueForms.RATE, "The capacity of the one radio channel.", OR_NONE, SHAPED);
  public static final Setting<Network.Model> MODEL =
      SECTION.add(
          "model",
          ValueForms.constant(Network.Model.class),
          "How the channel is imitated: as Wi-Fi, or as the paper's ideal line.",
          SHAPED);
  public static final Setting<Rate> CELL_RATE =
      SECTION.add("cell-rate", ValueForms.RATE, "What all cellular links share.", OR_NONE, SHAPED);
  public static final Setting<Network.Join> JOIN =
      SECTION.add(
          "join",
          ValueForms.constant(Network.Join.class),
          "How real devices come to share a network.",
          FIXED);
  public static final Setting<String> OWNER =
      SECTION.add("owner", ValueForms.TEXT, "The device that owns the group.");
  public static final Setting<Duration> DELAY =
      SECTION.add(
          "delay",
          ValueForms.time(Duration.ZERO, LONGEST_DELAY),
          "One way, on every link.",
          SHAPED);
  public static final Setting<Double> AVAILABILITY =
      SECTION.add(
          "availability", ValueForms.CHANCE, "The chance that a link is ON in each 20 ms.", SHAPED);
  public static final Setting<Network.Queues> QUEUES =
      SECTION.add(
          "queues",
          ValueForms.constant(Network.Queues.class),
          "How packets wait for a radio.",
          SHAPED);
  public static final Setting<Background> BACKGROUND =
      SECTION.add(
          "background",
          WifiForms.BACKGROUND,
          "Another user's download on the channel.",
          OR_NONE,
          SHAPED);
  public static final Setting<Network.Band> BAND =
      SECTION.add("band", WifiForms.BAND, "The band of the group that eacc forms.", OR_NONE, FIXED);
  public static final Setting<Integer> CHANNEL =
      SECTION.add(
          "channel",
          WifiForms.CHANNEL,
          "The channel of the group that eacc forms.",
          OR_NONE,
          FIXED);
  public static final Setting<String> MEASURED =
      SECTION.add("measured", CALIBRATED, "As calibrated: feeds the optimum, shapes nothing.");
  public static final Setting<Rate> MEASURED_RATE =
      CALIBRATED.add("rate", ValueForms.RATE, "The capacity of the channel.", SHAPED);

  private NetworkKeys() {}
}
