package eacc.cli.standin;

import eacc.runner.control.Protocol;
import eacc.testing.Programs;
import java.io.IOException;
import java.io.InputStream;
import java.net.URISyntaxException;
import java.nio.charset.StandardCharsets;
import java.nio.file.Files;
import java.nio.file.Path;
import java.nio.file.StandardCopyOption;
import java.nio.file.attribute.PosixFilePermissions;
import java.util.HexFormat;
import java.util.Locale;
import java.util.Map;
import java.util.Random;
import java.util.TreeMap;

/** A stand-in phone's files and programs, in a folder of this machine. */
final class FileSystem {
  static final String WRITABLE = "/data/local/tmp";

  private final Path root;
  private final Flavour flavour;
  private final Map<String, String> properties = new TreeMap<>();

  FileSystem(Path root, Flavour flavour, String serialNumber) throws IOException {
    this.root = root;
    this.flavour = flavour;
    Files.createDirectories(file(WRITABLE));
    Files.createDirectories(bin());
    for (String tool : flavour.tools()) {
      Files.createSymbolicLink(bin().resolve(tool), Programs.require(tool));
    }
    for (String script : new String[] {"app_process", "getprop", "translate"}) {
      try (InputStream text = FileSystem.class.getResourceAsStream(script + ".sh")) {
        tool(script, new String(text.readAllBytes(), StandardCharsets.UTF_8));
      }
    }
    tool("dumpsys", "[ ! -f \"$PHONE/$1\" ] || cat \"$PHONE/$1\"");
    tool("settings", "[ \"$(getprop sys.boot_completed)\" = 1 ] && cat \"$PHONE/android-id\"");
    write("/android-id", HexFormat.of().toHexDigits(new Random().nextLong()) + "\n");
    write("/system/framework/arm/boot.art", "");
    tool("logcat", "cat \"$PHONE/logcat\"");
    tool("pm", "[ \"$ANDROID_API\" -lt 24 ]");
    write("/logcat", "01-01 12:00:00.000  4242  4242 D AndroidRuntime: Calling main entry\n");
    properties.put("ro.build.version.sdk", Integer.toString(flavour.api));
    properties.put("ro.build.version.release", flavour.release);
    properties.put("ro.build.fingerprint", "eacc/stand-in:" + flavour.release);
    properties.put("ro.product.model", flavour.model);
    properties.put("sys.boot_completed", "1");
    property("ro.serialno", serialNumber);
    battery(80, false);
  }

  Path file(String path) {
    return root.resolve(path.substring(1));
  }

  Path bin() {
    return file("/system/bin");
  }

  void tool(String name, String script) throws IOException {
    write("/system/bin/" + name, "#!/bin/sh\n" + script + "\n");
    Files.setPosixFilePermissions(
        bin().resolve(name), PosixFilePermissions.fromString("rwx------"));
  }

  synchronized void property(String name, String value) throws IOException {
    properties.put(name, value);
    StringBuilder listing = new StringBuilder();
    properties.forEach((key, text) -> listing.append("[" + key + "]: [" + text + "]\n"));
    write("/properties", listing.toString());
  }

  void battery(int percent, boolean charging) throws IOException {
    String dump =
        String.format(
            Locale.ROOT,
            """
        Current Battery Service state:
          AC powered: false
          USB powered: %b
          Wireless powered: false
          status: %d
          present: true
          level: %d
          scale: 100
          voltage: 3900
          temperature: 285
        """,
            charging,
            charging ? 2 : 3,
            percent);
    write("/battery", dump);
    if (flavour == Flavour.LOLLIPOP) {
      String folder = "/sys/class/power_supply/battery/";
      write(folder + "capacity", percent + "\n");
      write(folder + "voltage_now", "3900000\n");
      write(folder + "current_now", charging ? "400000\n" : "-500000\n");
      write(folder + "temp", "285\n");
      write(folder + "status", charging ? "Charging\n" : "Discharging\n");
    }
  }

  /** A shell that sees this phone's programs alone. */
  ProcessBuilder shell(String command) throws IOException {
    String local = command.replace(WRITABLE, file(WRITABLE).toString());
    ProcessBuilder shell = new ProcessBuilder("/bin/sh", "-c", local).redirectErrorStream(true);
    Map<String, String> variables = shell.directory(root.toFile()).environment();
    variables.clear();
    variables.put("PATH", bin().toString());
    variables.put("PHONE", root.toString());
    variables.put("ANDROID_ROOT", file("/system").toString());
    variables.put("ANDROID_DATA", file("/data").toString());
    variables.put("ANDROID_API", Integer.toString(flavour.api));
    variables.put("ANDROID_SERIAL_NO", root.getFileName().toString());
    variables.put("HOST_PATH", System.getenv("PATH"));
    variables.put("HOST_JAVA", Path.of(System.getProperty("java.home"), "bin", "java").toString());
    // The test classes hold stand-ins for the classes of Android that the runner calls.
    variables.put("FRAMEWORK", location(FileSystem.class).toString());
    Path cache = location(FileSystem.class).resolveSibling("translated-dex");
    variables.put("DEX_CACHE", Files.createDirectories(cache).toString());
    return shell;
  }

  /** Fills the cache, so that a busy machine does not translate within a handshake's deadline. */
  void translateRunner() throws IOException {
    ProcessBuilder shell = shell("translate \"$JAR\" \"$DEX_CACHE\"");
    shell.environment().put("JAR", location(Protocol.class).toString());
    Process process = shell.start();
    String output = new String(process.getInputStream().readAllBytes(), StandardCharsets.UTF_8);
    if (process.onExit().join().exitValue() != 0) {
      throw new IOException("enjarify cannot translate the runner's dex: " + output);
    }
  }

  void write(String path, String text) throws IOException {
    Path file = file(path);
    Path part = Files.createTempFile(Files.createDirectories(file.getParent()), "", ".part");
    Files.move(Files.writeString(part, text), file, StandardCopyOption.ATOMIC_MOVE);
  }

  private static Path location(Class<?> type) {
    try {
      return Path.of(type.getProtectionDomain().getCodeSource().getLocation().toURI());
    } catch (URISyntaxException e) {
      throw new AssertionError(e);
    }
  }
}
