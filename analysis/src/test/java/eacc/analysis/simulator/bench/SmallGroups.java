package eacc.analysis.simulator.bench;

import eacc.analysis.model.Background;
import eacc.analysis.model.Device;
import eacc.analysis.model.Event;
import eacc.analysis.model.Network;
import eacc.analysis.model.Rate;
import eacc.analysis.model.SourceLink;
import eacc.analysis.model.Testbed;
import java.util.stream.Stream;

/** Groups on a Wi-Fi Direct channel of 20 Mbps. Devices whose names begin with r receive. */
final class SmallGroups {
  private SmallGroups() {}

  static TrialLogs simulate(String policy, Testbed testbed, Event... events) {
    return TrialLogs.simulate(Setups.condition(policy, testbed, 10, events), 1);
  }

  static Testbed testbed(Network.Queues queues, Background background, Device... devices) {
    return new Testbed(
        "test",
        Network.of(Network.Scenario.WIFI_DIRECT, Rate.ofMbps(20)).withWifi(queues, background),
        Stream.concat(
                Stream.of(Setups.source().with(Device::wifiRate, Rate.ofMbps(20))),
                Stream.of(devices))
            .toList());
  }

  static Device device(String name, double mbps) {
    return Setups.device(
        name,
        name.startsWith("r") ? Device.Role.RECEIVER : Device.Role.HELPER,
        mbps,
        SourceLink.UNCAPPED);
  }
}
