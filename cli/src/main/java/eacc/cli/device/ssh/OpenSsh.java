package eacc.cli.device.ssh;

import eacc.cli.device.local.HostProgram;
import java.io.File;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/**
 * The installed {@code ssh}, and the command lines that eacc gives it.
 *
 * @param configuration the options that name the user's file, where ssh would read another
 */
record OpenSsh(
    String program, List<String> configuration, Map<String, String> environment, boolean windows) {
  /** Never ask, never accept or store a host key, and do nothing but carry the stream. */
  private static final List<String> ALWAYS =
      List.of(
          "BatchMode=yes",
          "StrictHostKeyChecking=yes",
          "NoHostAuthenticationForLocalhost=no",
          "UpdateHostKeys=no",
          "CheckHostIP=no",
          "FingerprintHash=sha256",
          "ClearAllForwardings=yes",
          "ForwardAgent=no",
          "ForwardX11=no",
          "Tunnel=no",
          "PermitLocalCommand=no",
          "RequestTTY=no",
          "Compression=no",
          "ControlMaster=no",
          "ControlPersist=no",
          "ServerAliveInterval=" + Login.KEEP_ALIVE.toSeconds(),
          "ServerAliveCountMax=" + Login.KEEP_ALIVES_MISSED);

  /** Given only where {@code ssh -G} printed the keyword, since an older ssh would refuse it. */
  private static final Map<String, String> IF_KNOWN =
      Map.of(
          "remotecommand", "none",
          "sessiontype", "default",
          "stdinnull", "no",
          "forkafterauthentication", "no");

  /** Returns null if there is no ssh on the PATH. */
  static @Nullable OpenSsh find(List<String> configuration, Map<String, String> environment) {
    boolean windows = File.separatorChar == '\\';
    return HostProgram.find(List.of("ssh", "ssh.exe"), environment, List.of())
        .map(program -> new OpenSsh(program.getPath(), configuration, environment, windows))
        .orElse(null);
  }

  /** Runs ssh with these arguments, in the user's environment. */
  ProcessBuilder with(List<String> arguments) {
    List<String> words = new ArrayList<>(line(arguments));
    if (windows) {
      // Java puts quotes round a word that has spaces, but leaves the word's own quotes bare.
      words.replaceAll(HostComputer::escapeQuotes);
    }
    ProcessBuilder builder = new ProcessBuilder(words);
    environment.forEach(
        (name, value) -> {
          // Setting an inherited value again would spoil bytes that the locale cannot decode.
          if (!value.equals(System.getenv(name))) {
            builder.environment().put(name, value);
          }
        });
    return builder;
  }

  /**
   * The options for a login, and then the address.
   *
   * @param shared whether to use connections that the user's own {@code ControlMaster} holds open
   * @param jumpLogLevel how much the jump hosts' clients print
   */
  List<String> arguments(Destination to, boolean shared, String jumpLogLevel) {
    List<String> options = new ArrayList<>(ALWAYS);
    IF_KNOWN.forEach(
        (keyword, value) ->
            to.settings().first(keyword).ifPresent(set -> options.add(keyword + "=" + value)));
    options.add("ConnectTimeout=" + to.timeout().toSeconds());
    options.addAll(to.overrides());
    String control = shared ? to.controlPath() : null;
    options.add("ControlPath=" + (control == null ? "none" : value(control)));
    Destination jump = to.jump();
    if (jump != null) {
      // ProxyJump would hand none of these options on, so a jump host could prompt or be unknown.
      List<String> hop =
          new ArrayList<>(
              List.of("-oLogLevel=" + jumpLogLevel, "-W", target(to.host(), to.port())));
      hop.addAll(arguments(jump, shared, jumpLogLevel));
      String command =
          line(hop).stream().map(to.computer()::quote).collect(Collectors.joining(" "));
      options.add("ProxyCommand=" + command.replace("%", "%%"));
    }
    return Stream.concat(
            options.stream().map(option -> "-o" + option),
            Address.parse(to.name()).arguments().stream())
        .toList();
  }

  static String target(String host, int port) {
    return "[" + host + "]:" + port;
  }

  /** Files as the value of an option. */
  static String files(List<String> files) {
    return files.stream()
        .map(file -> value(file.replace("%", "%%")))
        .collect(Collectors.joining(" "));
  }

  /** A file as the value of an option, in which ssh expands any tokens. */
  static String value(String file) {
    String text = file.replace(File.separatorChar, '/');
    return text.matches("(?s).*[\\s'\"#].*") ? '"' + text.replace("\"", "\\\"") + '"' : text;
  }

  private List<String> line(List<String> arguments) {
    return Stream.of(List.of(program), configuration, arguments).flatMap(List::stream).toList();
  }
}
