package eacc.cli.config.keys;

import static eacc.analysis.keys.Setting.Trait.NAMED;
import static eacc.analysis.keys.Setting.Trait.REQUIRED;

import eacc.analysis.keys.Section;
import eacc.analysis.keys.Setting;
import eacc.analysis.keys.ValueForms;
import eacc.analysis.keys.Words;

/** The settings at the top of a testbed. */
public final class TestbedKeys {
  public static final Section SECTION = new Section("testbed");

  public static final Setting<String> NAME =
      SECTION.add("name", ValueForms.text(Words::line), "For the results and the report.");
  public static final Setting<String> NETWORK =
      SECTION.add("network", NetworkKeys.SECTION, "How the devices reach each other.");
  public static final Setting<String> DEVICES =
      SECTION.add(
          "devices",
          DeviceKeys.SECTION,
          "By name: one source, and at least one receiver.",
          NAMED,
          REQUIRED);

  private TestbedKeys() {}
}
