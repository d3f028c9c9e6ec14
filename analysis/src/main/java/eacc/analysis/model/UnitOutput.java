package eacc.analysis.model;

import eacc.runner.workload.UnitWorkload;
import eacc.runner.workload.Workload;
import java.io.File;
import java.io.IOException;
import org.jspecify.annotations.Nullable;

/**
 * The file that a workload in units makes of an input file. Other workloads deliver the input
 * itself. Internal to eacc.
 *
 * @param units how many devices can work on it at once; 0 if a folder does not say
 */
public record UnitOutput(String name, long bytes, int pieces, int units) {
  /**
   * Has a configured workload check a file.
   *
   * @return null unless the workload is in units
   * @throws IOException if the workload refuses the file, with the cause and a remedy
   */
  public static @Nullable UnitOutput check(Workload workload, File file) throws IOException {
    if (!(workload instanceof UnitWorkload units)) {
      workload.check(file);
      return null;
    }
    try (UnitWorkload.Input input = units.open(file)) {
      long bytes = 0;
      int unitCount = 0;
      for (int piece = 0; piece < input.pieces(); piece++) {
        bytes += input.outputBytes(piece);
        if (input.startsUnit(piece)) {
          unitCount++;
        }
      }
      return new UnitOutput(units.outputName(file.getName()), bytes, input.pieces(), unitCount);
    }
  }
}
