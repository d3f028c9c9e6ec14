package eacc.cli.config.yaml;

import java.nio.file.Path;

/** A line of a file, counted from 1, or an argument of the command. */
public record Place(Path file, int line) {
  public static final int NO_LINE = 0;

  /** Another line of the same file. */
  Place at(int otherLine) {
    return line == NO_LINE ? this : new Place(file, otherLine);
  }

  @Override
  public String toString() {
    return line == NO_LINE ? file.toString() : file + ":" + line;
  }
}
