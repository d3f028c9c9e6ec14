package eacc.cli.device.ssh;

import java.io.File;
import java.util.List;
import java.util.Map;
import java.util.regex.Pattern;
import org.jspecify.annotations.Nullable;

/** The computer that eacc runs on: the user's home, its ssh, and how it spells paths and words. */
final class HostComputer {
  // How the ssh of Git Bash or Cygwin spells a drive.
  private static final Pattern DRIVE = Pattern.compile("^(?:/cygdrive)?/([A-Za-z])/");

  private final Map<String, String> environment;
  private final boolean windows;
  private final String accountHome = System.getProperty("user.home");
  private final String home;
  private final @Nullable OpenSsh ssh;

  HostComputer(Map<String, String> environment, boolean windows) {
    this.environment = environment;
    this.windows = windows;
    // ssh itself ignores HOME, so one without SSH files, as in a batch job, must not hide any.
    String named = nativePath(environment.getOrDefault("HOME", accountHome));
    home = new File(named, ".ssh").isDirectory() ? named : accountHome;
    ssh = OpenSsh.find(configuration(), environment);
  }

  static HostComputer of(Map<String, String> environment) {
    return new HostComputer(environment, File.separatorChar == '\\');
  }

  /** The socket of the user's agent, or nothing. */
  String agent() {
    return environment.getOrDefault("SSH_AUTH_SOCK", "");
  }

  /** Whether the home is the one that ssh would use by itself. */
  boolean atHome() {
    return new File(home).equals(new File(accountHome));
  }

  /** Undoes ssh's choice of the account's home for "~", where everything else follows HOME. */
  String movedHome(String file) {
    return file.replace(accountHome + "/.ssh/", home + "/.ssh/");
  }

  /** The installed client, if there is one. */
  @Nullable OpenSsh ssh() {
    return ssh;
  }

  boolean windows() {
    return windows;
  }

  /** The options that make ssh read the configuration in HOME, where it would read another. */
  List<String> configuration() {
    String file = file("~/.ssh/config");
    return atHome() ? List.of() : List.of("-F", new File(file).exists() ? file : "none");
  }

  /** The path of a file that ssh names. */
  String file(String name) {
    return name.startsWith("~/") ? home + name.substring(1) : nativePath(name);
  }

  /** A word as this computer's shell needs it. */
  String quote(String word) {
    if (word.matches("[\\w@=./:,+-]+")) {
      return word;
    }
    // ssh checks a ProxyCommand's quotes by rules of its own, which '\'' would upset.
    return windows
        ? '"' + escapeQuotes(word).replaceFirst("\\\\+$", "$0$0") + '"'
        : "'" + word.replace("'", "'\"'\"'") + "'";
  }

  /** A program on Windows drops a bare quote, and halves the backslashes before any quote. */
  static String escapeQuotes(String word) {
    return word.replaceAll("(\\\\*+)\"", "$1$1\\\\\"");
  }

  private String nativePath(String text) {
    return windows
        ? DRIVE
            .matcher(text)
            .replaceFirst("$1:/")
            .replace("__PROGRAMDATA__", environment.getOrDefault("ProgramData", "C:/ProgramData"))
        : text;
  }
}
