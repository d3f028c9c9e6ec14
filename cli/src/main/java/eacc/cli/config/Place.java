package eacc.cli.config;

import java.nio.file.Path;

/** A line of a file, counted from 1. */
record Place(Path file, int line) {
  @Override
  public String toString() {
    return file + ":" + line;
  }
}
