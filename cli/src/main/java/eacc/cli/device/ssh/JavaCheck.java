package eacc.cli.device.ssh;

import eacc.cli.device.Transport.Output;
import eacc.cli.device.UnavailableException;
import java.util.regex.Matcher;
import java.util.regex.Pattern;

/** Judges a machine's Java by what {@code java -version} printed. */
final class JavaCheck {
  private static final int NEEDED = 17;
  private static final Pattern VERSION = Pattern.compile("version \"(?:1\\.)?(\\d{1,3})");

  private JavaCheck() {}

  static void require(String machine, String java, Output version) throws UnavailableException {
    Matcher major = VERSION.matcher(version.text());
    String fault;
    if (version.exitCode() == 127) {
      fault = "Java is missing (no command \"" + java + "\")";
    } else if (version.exitCode() != 0 || !major.find()) {
      fault = "\"" + java + " -version\" gave no Java version (" + version.text().strip() + ")";
    } else if (Integer.parseInt(major.group(1)) < NEEDED) {
      fault = "Java " + major.group(1) + " is too old";
    } else {
      return;
    }
    throw new UnavailableException(
        machine
            + ": "
            + fault
            + ". Install Java "
            + NEEDED
            + " or later there (on Debian: apt install default-jre-headless), or give the device"
            + " \"java: /path/to/java\"");
  }
}
