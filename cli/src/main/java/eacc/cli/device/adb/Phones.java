package eacc.cli.device.adb;

import eacc.analysis.model.Device;
import eacc.cli.device.Threads;
import eacc.cli.device.Transport;
import java.io.IOException;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.HashSet;
import java.util.List;
import java.util.Objects;
import java.util.Optional;
import java.util.Set;
import java.util.concurrent.Future;
import java.util.function.Function;

/** Finds and opens phones. Opening contacts nothing: each call on a phone connects for itself. */
public final class Phones {
  /** What to tell a user for whom adb lists nothing. */
  public static final String NONE_ATTACHED =
      "adb lists no phone. Plug one in with a data cable, and switch on USB debugging in its"
          + " Developer options";

  private Phones() {}

  /** Opens a device that has {@code adb}. Closing it closes the way to its server. */
  public static Transport open(Device device, AdbServer server) {
    String serial = Objects.requireNonNull(device.access().adb());
    return new AdbPhone(
        server, serial, device.name().equals(serial) ? "phone" : device.name() + ": phone");
  }

  /** Lists what the user's server sees. */
  public static List<Attached> list() throws IOException {
    return list(AdbServer.of(System.getenv()));
  }

  /** Lists by serial. The phones are asked in parallel, and a bad one hides no other. */
  public static List<Attached> list(AdbServer server) throws IOException {
    List<AdbServer.Entry> listed =
        server.entries().stream().sorted(Comparator.comparing(AdbServer.Entry::serial)).toList();
    return inParallel(listed, entry -> inspect(server, entry, listed));
  }

  static <T> List<T> inParallel(
      List<AdbServer.Entry> entries, Function<AdbServer.Entry, T> question) throws IOException {
    List<T> answers = new ArrayList<>();
    for (Future<T> answer :
        entries.stream().map(entry -> Threads.submit(() -> question.apply(entry))).toList()) {
      answers.add(Threads.await(answer));
    }
    return answers;
  }

  /** Keeps the ready phones, each once. Of one that is listed twice, the USB entry stays. */
  public static List<Attached> distinct(List<Attached> phones) {
    Set<String> seen = new HashSet<>();
    return phones.stream()
        .filter(Attached::ready)
        .sorted(Comparator.comparing(Attached::wireless))
        .filter(phone -> seen.add(Objects.requireNonNullElse(phone.identity(), phone.serial())))
        .toList();
  }

  private static Attached inspect(
      AdbServer server, AdbServer.Entry entry, List<AdbServer.Entry> listed) {
    Services services = new Services(server, entry.serial(), "phone");
    Optional<String> problem = States.problem(entry.serial(), listed);
    if (problem.isPresent()) {
      return unusable(entry, services.label() + " " + problem.get());
    }
    try {
      Inspection phone = Inspection.of(services);
      Build build = phone.build();
      return new Attached(
          entry.serial(),
          entry.state(),
          build.model().isEmpty() ? null : build.model(),
          build.release().isEmpty() ? null : build.release(),
          phone.identity(),
          build.emulator(),
          phone.battery().sample(0),
          phone.problem());
    } catch (IOException e) {
      return unusable(entry, Objects.requireNonNullElse(e.getMessage(), "Plug it in again"));
    }
  }

  private static Attached unusable(AdbServer.Entry entry, String problem) {
    return new Attached(entry.serial(), entry.state(), null, null, null, false, null, problem);
  }
}
