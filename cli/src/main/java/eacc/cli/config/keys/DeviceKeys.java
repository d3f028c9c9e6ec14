package eacc.cli.config.keys;

import static eacc.analysis.keys.Setting.Trait.FIXED;
import static eacc.analysis.keys.Setting.Trait.LIST;
import static eacc.analysis.keys.Setting.Trait.NAMED;
import static eacc.analysis.keys.Setting.Trait.OR_NONE;
import static eacc.analysis.keys.Setting.Trait.REQUIRED;
import static eacc.analysis.keys.Setting.Trait.SHAPED;

import eacc.analysis.keys.Section;
import eacc.analysis.keys.Setting;
import eacc.analysis.keys.ValueForm;
import eacc.analysis.keys.ValueForms;
import eacc.analysis.keys.Words;
import eacc.analysis.model.Battery;
import eacc.analysis.model.Rate;
import eacc.cli.plugin.Plugins;
import java.time.Duration;
import java.util.Collection;
import java.util.List;
import java.util.Set;

/** The settings of each entry of a testbed's {@code devices}. */
public final class DeviceKeys {
  public static final List<String> ROLES = List.of("source", "receiver", "helper");

  private static final ValueForm<String> ARGUMENT = ValueForms.text(Words::argument);
  private static final ValueForm<String> COMMAND = ValueForms.text(Words::text);
  private static final ValueForm<String> FILE = ValueForms.text(Words::line);
  private static final ValueForm<Battery.CurrentUnit> CURRENT =
      ValueForms.constant(Battery.CurrentUnit.class, List.of("uA", "mA"));

  /** Under {@code compute}, each workload's name is a key. */
  public static final Setting<Rate> WORKLOAD_RATE =
      new Setting<>("", ValueForms.RATE, null, "For this workload.", Set.of());

  public static final Setting<Rate> OTHER_WORKLOADS =
      new Setting<>(
          "default", ValueForms.RATE, null, "For the workloads not named.", Set.of(OR_NONE));

  public static final Section SECTION = new Section("device");
  public static final Section SHIPPED_WORKLOADS = workloads(Plugins.shippedWorkloads());
  private static final Section TRACED = new Section("link");
  private static final Section RULE = new Section("energy");
  private static final Section MODEL = new Section("power");
  private static final Section READINGS = new Section("gauge");
  private static final Section INSTRUMENT = new Section("meter");
  private static final Section CALIBRATED = new Section("device-measured");

  public static final Setting<String> ROLE =
      SECTION.add("role", ValueForms.oneOf(ROLES), "What it does.", LIST, FIXED);
  public static final Setting<Rate> COMPUTE =
      SECTION.add(
          "compute",
          ValueForms.RATE,
          SHIPPED_WORKLOADS,
          "Paces its processing, counted in input.",
          OR_NONE);
  public static final Setting<Double> BATTERY =
      SECTION.add(
          "battery",
          ValueForms.PERCENT,
          "A virtual device's charge at the start; on a real one, what the energy rule sees.",
          OR_NONE);

  public static final Setting<Rate> LINK =
      SECTION.add(
          "link",
          ValueForms.RATE,
          TRACED,
          "Caps what it gets from the source; none for no link.",
          OR_NONE,
          SHAPED);
  public static final Setting<String> TRACE =
      TRACED.add("trace", FILE, "A file in Mahimahi's format.", REQUIRED, SHAPED);
  public static final Setting<Boolean> RANDOM_START =
      TRACED.add(
          "start",
          ValueForms.oneOf(List.of("beginning", "random"))
              .as("random"::equals, random -> random ? "random" : "beginning"),
          "Where in the trace each trial starts.",
          SHAPED);

  public static final Setting<Rate> WIFI_RATE =
      SECTION.add(
          "wifi-rate",
          ValueForms.RATE,
          "What TCP delivers over its radio on an idle channel.",
          OR_NONE,
          SHAPED);
  public static final Setting<Double> AVAILABILITY =
      SECTION.add(
          "availability",
          ValueForms.CHANCE,
          "The chance that its link from the source is ON in each 20 ms.",
          SHAPED);
  public static final Setting<Double> WEIGHT =
      SECTION.add(
          "weight",
          ValueForms.number(0.001, 1000),
          "A receiver's weight under the weighted-log utility.");
  public static final Setting<String> NOTE =
      SECTION.add(
          "note",
          ValueForms.text(Words::text),
          "Where its numbers come from, for the report.",
          FIXED);

  public static final Setting<String> ENERGY =
      SECTION.add("energy", RULE, "How it earns credits; none for no limit.", OR_NONE);
  public static final Setting<Double> THRESHOLD =
      RULE.add(
          "threshold", ValueForms.PERCENT, "No credits below this level; 40% by default.", OR_NONE);
  public static final Setting<Rate> CAP =
      RULE.add("cap", ValueForms.RATE, "The most output that it may release.", OR_NONE);
  public static final Setting<Double> RESERVE =
      RULE.add("reserve", ValueForms.PERCENT, "The charge that a budget leaves.");
  public static final Setting<Duration> HORIZON =
      RULE.add(
          "horizon",
          ValueForms.time(Duration.ofSeconds(1), Duration.ofDays(7)),
          "How long the charge above the reserve must last.",
          OR_NONE);

  public static final Setting<String> POWER = SECTION.add("power", MODEL, "The battery model.");
  public static final Setting<Double> CAPACITY =
      MODEL.add("capacity", ValueForms.JOULES, "Of the battery.");
  public static final Setting<Double> IDLE = MODEL.add("idle", ValueForms.WATTS, "Always drawn.");
  public static final Setting<Double> PROCESSOR =
      MODEL.add("processor", ValueForms.WATTS, "Drawn on top while processing.");
  public static final Setting<Double> RADIO_ENERGY =
      MODEL.add("radio", ValueForms.JOULES_PER_BIT, "For each bit sent or received.");

  public static final Setting<String> GAUGE =
      SECTION.add("gauge", READINGS, "How a real battery reports itself.", FIXED);
  public static final Setting<Battery.CurrentUnit> UNIT =
      READINGS.add(
          "unit",
          CURRENT.readBy(typed -> CURRENT.read(typed.replaceFirst("^[µμ]", "u"))),
          "Of its current.");
  public static final Setting<Battery.Sign> DISCHARGE =
      READINGS.add(
          "discharge",
          ValueForms.constant(Battery.Sign.class),
          "The sign of its current on battery.");

  public static final Setting<Double> VOLTAGE =
      READINGS.add("voltage", ValueForms.VOLTS, "The whole battery's nominal voltage.");

  public static final Setting<String> METER =
      SECTION.add(
          "meter",
          COMMAND,
          INSTRUMENT,
          "A command on the host that prints power readings.",
          OR_NONE,
          FIXED);
  public static final Setting<String> METER_COMMAND =
      INSTRUMENT.add("command", COMMAND, "Runs on the host during each trial.", REQUIRED);
  public static final Setting<String> METER_FOLDER =
      INSTRUMENT.add("folder", FILE, "Where it starts, if not beside this file.");
  public static final Setting<String> CAPTURE =
      SECTION.add(
          "capture",
          COMMAND,
          "Commands that run on the device during each trial, by the name of their output.",
          NAMED,
          FIXED);

  public static final Setting<String> MEASURED =
      SECTION.add("measured", CALIBRATED, "As calibrated: feeds the optimum, paces nothing.");
  public static final Setting<Rate> MEASURED_COMPUTE =
      CALIBRATED.add(
          "compute", ValueForms.RATE, SHIPPED_WORKLOADS, "How fast it processes.", OR_NONE);
  public static final Setting<Rate> MEASURED_LINK =
      CALIBRATED.add("link", ValueForms.RATE, "What it gets from the source.", SHAPED);
  public static final Setting<Rate> MEASURED_WIFI_RATE =
      CALIBRATED.add("wifi-rate", ValueForms.RATE, "What TCP delivers over its radio.", SHAPED);

  public static final Setting<String> ADB =
      SECTION.add("adb", ARGUMENT, "A phone's serial.", FIXED);
  public static final Setting<String> SSH =
      SECTION.add(
          "ssh",
          ValueForms.text(Words::destination),
          "user@host[:port], or an alias from ~/.ssh/config.",
          FIXED);
  public static final Setting<String> IDENTITY =
      SECTION.add("identity", FILE, "A private key's file.", FIXED);
  public static final Setting<String> KNOWN_HOSTS =
      SECTION.add("known-hosts", FILE, "A known-hosts file.", FIXED);
  public static final Setting<String> ADDRESS =
      SECTION.add(
          "address",
          ValueForms.text(Words.like("\\w[\\w.:%-]*", "192.0.2.7")),
          "Where other devices reach it.",
          FIXED);
  public static final Setting<String> JAVA =
      SECTION.add("java", ARGUMENT, "The Java command on a Linux device.", FIXED);
  public static final Setting<String> RADIO =
      SECTION.add(
          "radio",
          ValueForms.text(Words.like("\\w[\\w.-]{0,14}", "wlan0")),
          "A Linux device's Wi-Fi Direct interface.",
          FIXED);

  public static final Setting<String> CELLULAR =
      SECTION.add(
          "cellular",
          ValueForms.text(Words.like("\\w[\\w.:-]{0,14}", "wwan0")),
          "The interface of its cellular link.",
          FIXED);

  private DeviceKeys() {}

  /** The keys under {@code compute}, where these workloads exist. */
  public static Section workloads(Collection<String> names) {
    Section section = new Section("compute");
    names.forEach(name -> section.add(WORKLOAD_RATE.named(name)));
    section.add(OTHER_WORKLOADS);
    return section;
  }
}
