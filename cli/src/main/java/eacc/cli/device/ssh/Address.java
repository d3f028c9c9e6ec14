package eacc.cli.device.ssh;

import eacc.analysis.model.BadInputException;
import java.util.ArrayList;
import java.util.List;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import org.jspecify.annotations.Nullable;

/** {@code [user@]host[:port]}, where an IPv6 host stands in brackets. */
record Address(@Nullable String user, String host, @Nullable Integer port) {
  // No part may pass for an option of ssh, or for shell syntax inside a ProxyCommand.
  private static final Pattern FORM =
      Pattern.compile(
          "(?:ssh://)?(?:(?<user>\\w[\\w.@+-]*)@)?"
              + "(?:(?<name>\\w[\\w.+-]*)|\\[(?<literal>[\\w:.%]+)])"
              + "(?::(?<port>[1-9]\\d{0,4}))?");

  static Address parse(String text) {
    Matcher parts = FORM.matcher(text);
    if (parts.matches()) {
      String name = parts.group("name");
      Integer port = parts.group("port") == null ? null : Integer.valueOf(parts.group("port"));
      if (port == null || port <= 65535) {
        return new Address(parts.group("user"), name == null ? parts.group("literal") : name, port);
      }
    }
    // What stands between a colon and an @ may be a password.
    int colon = text.indexOf(':');
    int at = text.lastIndexOf('@');
    throw new BadInputException(
        "\""
            + (colon >= 0 && at > colon
                ? text.substring(0, colon) + ":***" + text.substring(at)
                : text)
            + "\" is not an SSH address; write user@host, user@host:port or an alias from"
            + " ~/.ssh/config, and log in with a key, not a password");
  }

  /** The arguments with which OpenSSH's client reaches this address. */
  List<String> arguments() {
    List<String> words = new ArrayList<>();
    if (port != null) {
      words.addAll(List.of("-p", port.toString()));
    }
    words.add(user == null ? host : user + "@" + host);
    return words;
  }
}
