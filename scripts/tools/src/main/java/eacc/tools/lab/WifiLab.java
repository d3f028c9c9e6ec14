package eacc.tools.lab;

import eacc.cli.Main;
import eacc.cli.run.live.LiveTestbed;
import eacc.cli.run.trial.Interruption;
import java.io.IOException;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;

/**
 * {@code scripts/wifi-lab}: {@code eacc run} or {@code eacc calibrate}, with the devices in the
 * lab.
 */
public final class WifiLab {
  private static final String USAGE =
      """
      usage: scripts/wifi-lab [--standard a|n] EXPERIMENT... [OPTION OF "eacc run"...]
             scripts/wifi-lab [--standard a|n] calibrate TESTBED --out TWIN""";

  private WifiLab() {}

  public static void main(String[] arguments) {
    System.setProperty("java.awt.headless", "true");
    System.exit(Interruption.guard(() -> run(new ArrayList<>(List.of(arguments)))));
  }

  private static int run(List<String> words) {
    int flag = words.indexOf("--standard");
    String standard = "a";
    if (flag >= 0 && flag + 1 < words.size()) {
      words.remove(flag);
      standard = words.remove(flag);
    }
    boolean help = words.contains("--help") || words.contains("-h");
    if (help || words.isEmpty()) {
      System.err.println(USAGE);
      return help ? 0 : 2;
    }
    if (words.contains("--simulate")) {
      System.err.println("--simulate: the lab runs real runners; to simulate, use \"eacc run\"");
      return 2;
    }
    if (!standard.matches("[an]")) {
      System.err.println("--standard: the lab has no 802.11" + standard + "; write a or n");
      return 2;
    }
    if (!words.get(0).equals("calibrate")) {
      if (words.stream().noneMatch(word -> word.matches("--out(=.*)?"))) {
        words.addAll(List.of("--out", defaultFolder(words, standard)));
      }
      words.add(0, "run");
    }
    Path checkout = Path.of(System.getProperty("eacc.checkout", "."));
    try (Lab lab = new Lab(checkout, standard.equals("a") ? Standard.A : Standard.N)) {
      LiveTestbed.useEmulator(lab);
      int exitCode = Main.commandLine().execute(words.toArray(String[]::new));
      if (!lab.worstLateness().isZero()) {
        System.err.println(
            "Emulated over ns-3's 802.11"
                + standard
                + ". In the trials that count, the lab was at most "
                + (lab.worstLateness().toMillis() + 1)
                + " ms behind the clock.");
      }
      return exitCode;
    } catch (IOException e) {
      System.err.println(e.getMessage());
      return 3;
    }
  }

  /** Apart from the folders of plain virtual devices, whose trials must not be mixed with these. */
  private static String defaultFolder(List<String> words, String standard) {
    List<String> files = words.stream().takeWhile(word -> !word.startsWith("-")).toList();
    String root = "results/wifi-lab-" + standard;
    return files.size() == 1
        ? root + "/" + files.get(0).replaceFirst(".*/", "").replaceFirst("\\.[^.]*$", "")
        : root;
  }
}
