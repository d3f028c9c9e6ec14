package eacc.testing;

import java.io.File;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Arrays;
import java.util.Optional;
import org.junit.jupiter.api.Assumptions;

/** Outside programs that some tests need. */
public final class Programs {
  private Programs() {}

  /** Finds a program, or skips the test with a notice; under CI=true it fails the test. */
  public static Path require(String name) {
    String path = System.getenv().getOrDefault("PATH", "") + File.pathSeparator + "/usr/sbin";
    Optional<Path> found =
        Arrays.stream(path.split(File.pathSeparator, -1))
            .map(folder -> Path.of(folder, name))
            .filter(Files::isExecutable)
            .findFirst();
    requireThat(found.isPresent(), name + " is not installed");
    return found.orElseThrow();
  }

  /** Like {@link #require}, for anything else that a machine may lack. */
  public static void requireThat(boolean available, String otherwise) {
    if (!available) {
      if ("true".equals(System.getenv("CI"))) {
        throw new AssertionError(otherwise);
      }
      System.err.println("Skipping a test: " + otherwise);
      Assumptions.abort(otherwise);
    }
  }
}
