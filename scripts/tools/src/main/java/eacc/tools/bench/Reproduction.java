package eacc.tools.bench;

import java.io.IOException;
import java.nio.file.Path;
import java.util.List;

/** Prints the tables of scripts/reproduce: {@code Reproduction DIR emulated|simulated NAME...}. */
public final class Reproduction {
  private Reproduction() {}

  /** Exits with 1 if emulation and simulation disagree by more than their tolerance. */
  public static void main(String[] arguments) throws IOException {
    Path folder = Path.of(arguments[0]);
    boolean emulation = arguments[1].equals("emulated");
    List<String> experiments = List.of(arguments).subList(2, arguments.length);
    PaperResults simulated = PaperResults.read(folder.resolve("simulated"), experiments);
    PaperResults emulated =
        PaperResults.read(folder.resolve("emulated"), emulation ? experiments : List.of());
    new Claims(simulated, emulated, System.out).print();
    if (emulation) {
      PaperResults matched = PaperResults.read(folder.resolve("matched"), experiments);
      System.exit(new Agreement(simulated, matched, emulated, System.out).print() ? 0 : 1);
    }
  }
}
