package eacc.cli.device.adb;

import eacc.analysis.model.DeviceInfo;
import java.io.IOException;
import java.util.Comparator;
import java.util.List;
import java.util.Objects;
import java.util.Optional;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/**
 * Finds the serial that now leads to a testbed's phone. A phone that has been used is known by its
 * marks, and any other by the serial number in its name. Its model alone is never enough.
 */
final class Search {
  private final AdbServer server;
  private final String named;
  private final DeviceInfo.@Nullable Unit known;

  private record Match(String serial, Inspection phone) {}

  /** {@code named} is what the testbed calls the phone. */
  Search(AdbServer server, String named, @Nullable DeviceInfo earlier) {
    this.server = server;
    this.named = named;
    DeviceInfo.Unit unit = earlier == null ? null : earlier.unit();
    // A user who writes another serial may mean another phone.
    known = unit != null && named.equals(unit.adb()) ? unit : null;
  }

  /** Returns the serial to use from now on, which is the last one if there is no better. */
  String from(String last) throws IOException {
    List<String> usual = Stream.of(last, named).distinct().toList();
    for (String serial : usual) {
      Optional<Match> there = inspect(serial);
      if (there.isPresent() && ((known == null && serial.equals(named)) || fits(there.get()))) {
        return serial;
      }
    }
    List<AdbServer.Entry> listed = server.entries();
    List<AdbServer.Entry> others =
        listed.stream()
            .filter(entry -> !usual.contains(entry.serial()))
            .filter(entry -> States.problem(entry.serial(), listed).isEmpty())
            .toList();
    List<Match> matches =
        Phones.inParallel(others, entry -> inspect(entry.serial())).stream()
            .flatMap(Optional::stream)
            .filter(this::fits)
            .sorted(Comparator.comparing(match -> Serials.wireless(match.serial)))
            .toList();
    boolean onePhone = matches.stream().map(m -> m.phone.identity()).distinct().count() == 1;
    return onePhone ? matches.get(0).serial : last;
  }

  private boolean fits(Match match) {
    return known == null
        ? Serials.names(named, match.phone.build().serialNumber())
        : Objects.equals(known, match.phone.unit(named));
  }

  private Optional<Match> inspect(String serial) {
    try {
      return Optional.of(new Match(serial, Inspection.of(new Services(server, serial, "phone"))));
    } catch (IOException e) {
      return Optional.empty();
    }
  }
}
