package eacc.cli.command.reproduce;

import eacc.analysis.model.Access;
import eacc.analysis.model.BadInputException;
import eacc.analysis.model.Battery;
import eacc.analysis.model.Device;
import eacc.analysis.model.Network;
import eacc.analysis.model.SourceLink;
import eacc.analysis.model.Testbed;
import java.nio.file.Path;
import java.util.List;
import org.jspecify.annotations.Nullable;

/**
 * Moves a folder's testbed to the user's devices, by name. How to reach them, and what calibration
 * found, comes from the user. Roles, rates and all other settings stay as they were measured.
 *
 * @param own null to use virtual devices, without meters or captures
 */
record OwnDevices(Path folder, @Nullable Testbed own) {
  Testbed in(Testbed stored) {
    if (own == null) {
      return virtual(stored);
    }
    List<String> offered = Device.names(own.devices());
    List<String> missing =
        Device.names(stored.devices()).stream().filter(name -> !offered.contains(name)).toList();
    if (!missing.isEmpty()) {
      throw new BadInputException(
          "%s needs devices named %s; add them to the testbed %s, or rename its devices"
              .formatted(folder, String.join(", ", missing), own.name()));
    }
    Network network =
        stored
            .network()
            .with(Network::join, own.network().join())
            .with(Network::band, own.network().band())
            .with(Network::channel, own.network().channel())
            .with(Network::measuredRate, own.network().measuredRate())
            .with(Network::lowerBound, own.network().lowerBound());

    Testbed moved =
        new Testbed(own.name(), network, stored.devices())
            .withDevices(d -> on(d, own.device(d.name())));
    if (stored.shaped() && !moved.shaped()) {
      throw new BadInputException(
          "%s was measured on links that the host shaped; set \"join: relay\" in the testbed %s"
              .formatted(folder, own.name()));
    }
    return moved;
  }

  private Testbed virtual(Testbed stored) {
    List<Device> real = stored.devices().stream().filter(d -> !d.access().virtual()).toList();
    if (!real.isEmpty()) {
      throw new BadInputException(
          "%s was measured on real devices (%s); pass --testbed with a file of your own devices, named %s"
              .formatted(
                  folder,
                  String.join(", ", Device.names(real)),
                  String.join(", ", Device.names(stored.devices()))));
    }
    return stored.withDevices(d -> d.with(Device::access, Access.VIRTUAL));
  }

  private static Device on(Device stored, Device own) {
    Battery battery =
        own.battery()
            .with(Battery::percent, stored.battery().percent())
            .with(Battery::rule, stored.battery().rule())
            .with(Battery::power, stored.battery().power());
    return stored
        .with(Device::access, own.access())
        .with(Device::battery, battery)
        .with(Device::note, own.note())
        .with(Device::measuredCompute, own.measuredCompute())
        .with(Device::measuredWifiRate, own.measuredWifiRate())
        .with(
            Device::link, stored.link().with(SourceLink::measuredRate, own.link().measuredRate()));
  }
}
