package eacc.cli.device.ssh;

import eacc.cli.device.UnavailableException;
import java.io.IOException;
import java.io.InterruptedIOException;
import java.util.List;
import java.util.Optional;
import org.jspecify.annotations.Nullable;

/**
 * Chooses the client for one machine: JSch, or the installed {@code ssh} where JSch fails or would
 * ignore a setting that matters. The first login that succeeds settles it for all later ones.
 */
final class Route {
  /** Without these JSch might log in, but trust a revoked key or not do what ssh does. */
  private static final List<String> BEYOND_JSCH =
      List.of(
          "RevokedHostKeys",
          "KnownHostsCommand",
          "BindAddress",
          "BindInterface",
          "AddressFamily",
          "ProxyUseFdpass",
          "SetEnv");

  private static final List<String> UNSET = List.of("none", "no", "any");

  private interface Opener {
    Login open() throws IOException;
  }

  private record Choice(String description, Opener opener) {}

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
      return choice.opener().open();
    }
    OpenSsh ssh = destination.computer().ssh();
    Optional<String> obstacle = obstacle(destination);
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
      return throughSsh(ssh, "JSch " + Refusals.kind(e).summary());
    }
  }

  private Login throughSsh(OpenSsh ssh, String reason) throws IOException {
    try {
      return choose(
          "the ssh command, because " + reason, () -> OpenSshLogin.open(ssh, destination, false));
    } catch (UnavailableException alone) {
      // A shared connection comes last, since ssh checks no host key when it uses one.
      if (Refusals.kind(alone) != Refusals.Kind.NO_KEY_ACCEPTED
          || destination.hops().stream().allMatch(hop -> hop.controlPath() == null)) {
        throw alone;
      }
      try {
        return choose(
            "the ssh command, over the connection that your ControlMaster holds open",
            () -> OpenSshLogin.open(ssh, destination, true));
      } catch (UnavailableException e) {
        throw Refusals.kind(e) == Refusals.Kind.NO_KEY_ACCEPTED ? alone : e;
      }
    }
  }

  private Login choose(String description, Opener opener) throws IOException {
    Login login = opener.open();
    chosen = new Choice(description, opener);
    return login;
  }

  private static Optional<String> obstacle(Destination destination) throws IOException {
    for (Destination hop : destination.hops()) {
      for (String keyword : BEYOND_JSCH) {
        if (hop.settings().first(keyword).filter(value -> !UNSET.contains(value)).isPresent()) {
          return Optional.of("the configuration sets " + keyword);
        }
      }
      if (hop.proxyCommand() != null && hop.computer().windows()) {
        return Optional.of("Windows has no sh to run the ProxyCommand");
      }
      // JSch does honour a revoked key that is listed under the host's own name.
      if (hop.computer().ssh() != null && KnownHosts.exclude(hop.knownHosts())) {
        return Optional.of("the known hosts revoke a key or exclude a name");
      }
    }
    return Optional.empty();
  }
}
