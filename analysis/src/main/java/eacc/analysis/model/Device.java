package eacc.analysis.model;

import static eacc.analysis.model.Trait.FIXED;
import static eacc.analysis.model.Trait.HARMLESS;
import static eacc.analysis.model.Trait.LIST;
import static eacc.analysis.model.Trait.MEASURED;
import static eacc.analysis.model.Trait.OR_BLANK;
import static eacc.analysis.model.Trait.OR_NONE;
import static eacc.analysis.model.Trait.PROCESSING;
import static eacc.analysis.model.Trait.REQUIRED;
import static eacc.analysis.model.Trait.SHAPED;
import static eacc.analysis.model.Trait.STATED;
import static eacc.analysis.model.Trait.WIFI;

import eacc.analysis.model.Key.Form;
import java.util.List;
import org.jspecify.annotations.Nullable;

/** One device of a testbed. */
@Key(name = "measured", doc = "As calibrated: feeds the optimum, paces nothing.")
public record Device(
    String name,
    @Key(
            doc = "What it does.",
            example = "helper",
            is = {REQUIRED, STATED, LIST, FIXED})
        Role role,
    Access access,
    @Key(
            doc = "Paces its processing, counted in input.",
            form = Form.RATE,
            is = {OR_NONE, PROCESSING})
        Compute compute,
    @Key(
            name = "measured.compute",
            doc = "How fast it processes.",
            form = Form.RATE,
            is = {OR_NONE, MEASURED})
        Compute measuredCompute,
    SourceLink link,
    Battery battery,
    @Key(
            doc = "A receiver's weight under the weighted-log utility.",
            range = {0.001, 1000},
            is = PROCESSING)
        double weight,
    @Key(
            doc = "Where its numbers come from, for the report.",
            form = Form.TEXT,
            is = {OR_BLANK, FIXED, HARMLESS})
        @Nullable String note,
    @Key(
            doc =
                "What TCP delivers over its radio on an idle channel; by default the network's rate.",
            is = {OR_NONE, SHAPED, WIFI})
        @Nullable Rate wifiRate,
    @Key(
            name = "measured.wifi-rate",
            doc = "What TCP delivers over its radio.",
            is = {SHAPED, WIFI, MEASURED})
        @Nullable Rate measuredWifiRate,
    @Key(doc = "It leaves and returns, at times that the seed draws.", is = OR_NONE)
        @Nullable Churn churn)
    implements Copyable<Device> {

  public static final Device DEFAULT =
      new Device(
          "",
          Role.HELPER,
          Access.VIRTUAL,
          Compute.NONE,
          Compute.NONE,
          SourceLink.UNCAPPED,
          Battery.DEFAULT,
          1,
          null,
          null,
          null,
          null);

  /** What a device does. Only a device that helps processes packets for others. */
  public enum Role {
    SOURCE,
    RECEIVER,
    HELPER,
    RECEIVER_AND_HELPER,
    SOURCE_AND_RECEIVER;

    public boolean supplies() {
      return this == SOURCE || this == SOURCE_AND_RECEIVER;
    }

    public boolean receives() {
      return this != SOURCE && this != HELPER;
    }

    public boolean helps() {
      return this == HELPER || this == RECEIVER_AND_HELPER;
    }
  }

  /** A virtual device with no other settings. */
  public static Device of(String name, Role role) {
    return DEFAULT.with(Device::name, name).with(Device::role, role);
  }

  public static List<String> names(List<Device> devices) {
    return devices.stream().map(Device::name).toList();
  }
}
