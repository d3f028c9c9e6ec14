package eacc.cli.device.ssh;

import eacc.cli.device.Threads;
import eacc.cli.device.UnavailableException;
import java.io.IOException;
import java.io.InterruptedIOException;
import java.util.Optional;
import org.jspecify.annotations.Nullable;

/**
 * Chooses the client for one machine: JSch for a {@link PlainLogin}, and the installed {@code ssh}
 * for anything more, or where JSch fails. The first login that succeeds settles it for all later
 * ones.
 */
final class Route {

  private record Choice(String description, Threads.Work<Login> opener) {}

  private final Destination destination;
  private volatile @Nullable Choice chosen;

  Route(Destination destination) {
    this.destination = destination;
  }

  /** Empty until a login has succeeded. */
  String describe() {
    Choice choice = chosen;
    return choice == null ? "" : choice.description();
  }

  Login logIn() throws IOException {
    Choice choice = chosen;
    if (choice != null) {
      return choice.opener().run();
    }
    OpenSsh ssh = destination.computer().ssh();
    Optional<String> obstacle = PlainLogin.obstacle(destination);
    if (obstacle.isPresent()) {
      if (ssh == null) {
        throw new UnavailableException(
            destination.name()
                + " needs the ssh command, because "
                + obstacle.get()
                + ". Install OpenSSH's client");
      }
      return throughSsh(ssh, obstacle.get());
    }
    try {
      return choose("JSch", () -> JschLogin.open(destination));
    } catch (InterruptedIOException e) {
      throw e;
    } catch (IOException e) {
      if (ssh == null) {
        throw new UnavailableException(
            e.getMessage() + ". There is no ssh command here; install OpenSSH's client first", e);
      }
      return throughSsh(ssh, String.valueOf(e.getMessage()).replace(destination.name() + ": ", ""));
    }
  }

  private Login throughSsh(OpenSsh ssh, String reason) throws IOException {
    try {
      return choose(
          "the ssh command, because " + reason, () -> OpenSshLogin.open(ssh, destination, false));
    } catch (UnavailableException alone) {
      // A shared connection comes last, since ssh checks no host key when it uses one.
      if (!(alone.getCause() instanceof Refusals.NoKeyAccepted)
          || destination.hops().stream().allMatch(hop -> hop.controlPath() == null)) {
        throw alone;
      }
      try {
        return choose(
            "the ssh command, over the connection that your ControlMaster holds open",
            () -> OpenSshLogin.open(ssh, destination, true));
      } catch (UnavailableException e) {
        throw e.getCause() instanceof Refusals.NoKeyAccepted ? alone : e;
      }
    }
  }

  private Login choose(String description, Threads.Work<Login> opener) throws IOException {
    Login login = opener.run();
    chosen = new Choice(description, opener);
    return login;
  }
}
