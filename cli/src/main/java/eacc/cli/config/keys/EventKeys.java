package eacc.cli.config.keys;

import static eacc.analysis.keys.Setting.Trait.REQUIRED;

import eacc.analysis.keys.Section;
import eacc.analysis.keys.Setting;
import eacc.analysis.keys.ValueForms;
import eacc.analysis.keys.WifiForms;
import eacc.analysis.model.Background;
import eacc.analysis.model.Rate;
import java.time.Duration;

/** The settings of each entry of {@code events}. */
public final class EventKeys {
  public static final Section SECTION = new Section("event");

  public static final Setting<Duration> AT =
      SECTION.add("at", ValueForms.TIME, "When, counted from the trial's start.", REQUIRED);
  public static final Setting<String> DEVICE =
      SECTION.add("device", ValueForms.TEXT, "The device that changes.");
  public static final Setting<Double> BATTERY =
      SECTION.add("battery", ValueForms.PERCENT, "Its level from then on.");
  public static final Setting<Rate> COMPUTE =
      SECTION.add("compute", ValueForms.RATE, "Its processing rate from then on.");
  public static final Setting<Rate> WIFI_RATE =
      SECTION.add("wifi-rate", ValueForms.RATE, "Its radio's rate from then on.");
  public static final Setting<Background> BACKGROUND =
      SECTION.add(
          "background",
          WifiForms.BACKGROUND,
          "Another user's download from then on. Needs no device.");
  public static final Setting<Boolean> LEAVE =
      SECTION.add("leave", ValueForms.FLAG, "It closes its connections.");
  public static final Setting<Boolean> KILL =
      SECTION.add("kill", ValueForms.FLAG, "Its process ends abruptly.");

  private EventKeys() {}
}
