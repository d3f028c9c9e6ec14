package eacc.cli.device.ssh;

import com.jcraft.jsch.HostKey;
import com.jcraft.jsch.JSch;
import com.jcraft.jsch.JSchChangedHostKeyException;
import com.jcraft.jsch.JSchException;
import com.jcraft.jsch.JSchRevokedHostKeyException;
import com.jcraft.jsch.JSchUnknownHostKeyException;
import eacc.cli.device.UnavailableException;
import java.nio.file.Path;
import java.util.List;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import java.util.stream.Collectors;
import org.jspecify.annotations.Nullable;

/** Says why a login failed, in the same words for both clients. */
final class Refusals {
  private static final Pattern SHOWN =
      Pattern.compile("Server host (?:key|certificate): (\\S+ SHA256:[\\w+/]+)");
  private static final Pattern OFFENDING = Pattern.compile("(?m)^Offending \\S+ key in (.+):\\d+$");
  private static final Pattern CHATTER = Pattern.compile("^(debug|OpenSSH_|Authenticated )");
  private static final int LINES_QUOTED = 3;

  /** Why a login failed. */
  enum Kind {
    UNKNOWN_HOST_KEY,
    CHANGED_HOST_KEY,
    REVOKED_HOST_KEY,
    NO_KEY_ACCEPTED,
    NO_LOGIN;

    /** What the client did. */
    String summary() {
      return switch (this) {
        case UNKNOWN_HOST_KEY, CHANGED_HOST_KEY, REVOKED_HOST_KEY ->
            "could not verify the host key";
        case NO_KEY_ACCEPTED -> "had no key that the server accepts";
        case NO_LOGIN -> "could not connect";
      };
    }
  }

  /** The cause of each failure that is explained here: its kind, and the client's own words. */
  private static final class Reason extends Exception {
    private static final long serialVersionUID = 1;

    private final Kind kind;

    Reason(Kind kind, String said) {
      super(said);
      this.kind = kind;
    }
  }

  private Refusals() {}

  static Kind kind(Exception failure) {
    return failure.getCause() instanceof Reason reason ? reason.kind : Kind.NO_LOGIN;
  }

  static UnavailableException ofJsch(
      Destination to, JSchException failure, @Nullable HostKey shown) {
    String said = String.valueOf(failure.getMessage());
    Kind kind = said.startsWith("Auth ") ? Kind.NO_KEY_ACCEPTED : Kind.NO_LOGIN;
    if (failure instanceof JSchChangedHostKeyException) {
      kind = Kind.CHANGED_HOST_KEY;
    } else if (failure instanceof JSchRevokedHostKeyException) {
      kind = Kind.REVOKED_HOST_KEY;
    } else if (failure instanceof JSchUnknownHostKeyException) {
      kind = Kind.UNKNOWN_HOST_KEY;
    }
    String key = shown == null ? "" : shown.getType() + " " + shown.getFingerPrint(new JSch());
    return explain(to, kind, key, KnownHosts.fileOf(to), said);
  }

  /** Reads the log of an ssh that gave up. Its jump hosts' clients wrote to the same log. */
  static UnavailableException ofSsh(Destination destination, List<String> log) {
    String text = String.join("\n", log);
    List<String> keys = SHOWN.matcher(text).results().map(key -> key.group(1)).toList();
    List<String> plain = log.stream().filter(CHATTER.asPredicate().negate()).toList();
    String said =
        plain.stream()
            .skip(Math.max(0, plain.size() - LINES_QUOTED))
            .collect(Collectors.joining("; "))
            .replaceAll("\\p{Cntrl}", " ");
    Kind kind = kindIn(text);
    if (keys.isEmpty() || kind == Kind.NO_LOGIN) {
      return unreachable(destination, said);
    }
    // The last server that showed its key is the one that failed.
    List<Destination> hops = destination.hops();
    Destination to = hops.get(Math.min(keys.size(), hops.size()) - 1);
    Matcher offending = OFFENDING.matcher(text);
    Path file = offending.find() ? to.computer().file(offending.group(1)) : to.knownHosts().get(0);
    return explain(to, kind, keys.get(keys.size() - 1), file, said);
  }

  private static Kind kindIn(String log) {
    if (log.contains("REVOKED HOST KEY") || log.contains(" revoked by file ")) {
      return Kind.REVOKED_HOST_KEY;
    }
    if (log.contains("HOST IDENTIFICATION HAS CHANGED")) {
      return Kind.CHANGED_HOST_KEY;
    }
    if (log.contains(" host key is known for ")) {
      return Kind.UNKNOWN_HOST_KEY;
    }
    return log.contains("Permission denied (") || log.contains("Too many authentication failures")
        ? Kind.NO_KEY_ACCEPTED
        : Kind.NO_LOGIN;
  }

  static UnavailableException unreachable(Destination to, String said) {
    return explain(to, Kind.NO_LOGIN, "", to.knownHosts().get(0), said);
  }

  private static UnavailableException explain(
      Destination to, Kind kind, String key, Path knownHosts, String said) {
    Remedies remedy = new Remedies(to);
    String text =
        switch (kind) {
          case UNKNOWN_HOST_KEY ->
              "the host key is unknown (%s). Compare that fingerprint with the machine's own, then accept it with %s"
                  .formatted(key, remedy.acceptHostKey());
          case CHANGED_HOST_KEY ->
              "the host key has changed (%s). Someone may be intercepting the connection. If the machine was reinstalled, run %s and accept the new key with %s"
                  .formatted(key, remedy.forgetHostKey(knownHosts), remedy.acceptHostKey());
          case REVOKED_HOST_KEY ->
              "the host key is marked as revoked (%s). Give the machine a new one".formatted(key);
          case NO_KEY_ACCEPTED ->
              "the server accepted no key for user %s (%s). %s, or name another with \"identity:\""
                  .formatted(to.user(), new Keys(to).account(), remedy.installKey());
          case NO_LOGIN ->
              "no SSH login at %s port %s (%s). Check that the machine is on and that %s works without a prompt"
                  .formatted(to.host(), to.port(), said, remedy.logIn());
        };
    return new UnavailableException(to.name() + ": " + text, new Reason(kind, said));
  }
}
