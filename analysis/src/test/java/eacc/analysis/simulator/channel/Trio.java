package eacc.analysis.simulator.channel;

import eacc.analysis.model.Battery;
import eacc.analysis.model.Compute;
import eacc.analysis.model.Condition;
import eacc.analysis.model.Device;
import eacc.analysis.model.Network;
import eacc.analysis.model.Parts;
import eacc.analysis.model.Rate;
import eacc.analysis.model.SourceLink;
import eacc.analysis.model.Testbed;
import java.time.Duration;
import java.util.List;

/** The channel between a source, a receiver and a helper. */
final class Trio {
  static final int TO_RECEIVER = 0;
  static final int TO_HELPER = 1;
  static final int HELPER_TO_RECEIVER = 2;

  private Trio() {}

  static Channel channel(Network network, SourceLink receiverLink, Rate helperWifiRate) {
    List<Device> devices =
        List.of(
            device("source", Device.Role.SOURCE),
            device("r1", Device.Role.RECEIVER).with(Device::link, receiverLink),
            device("h1", Device.Role.HELPER).with(Device::wifiRate, helperWifiRate));
    Testbed testbed = new Testbed("t", network, devices);
    return Channel.emulated(
        Condition.of("eacc", "constant", testbed, Duration.ofSeconds(1), Duration.ZERO), 1);
  }

  private static Device device(String name, Device.Role role) {
    return Parts.device(name, role, Compute.NONE, SourceLink.UNCAPPED, Battery.DEFAULT);
  }
}
