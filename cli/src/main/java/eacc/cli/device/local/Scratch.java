package eacc.cli.device.local;

import java.io.Closeable;
import java.io.IOException;
import java.lang.ProcessBuilder.Redirect;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import org.jspecify.annotations.Nullable;

/** A temporary folder that goes when it is closed or the host ends, even by {@code kill -9}. */
public record Scratch(Path path) implements Closeable {
  /** Holding the process keeps the pipe to it open. */
  private record Root(Path path, Process janitor) {}

  private static @Nullable Root root;

  public static synchronized Scratch create() throws IOException {
    if (root == null) {
      Path path = Files.createTempDirectory("eacc-").toAbsolutePath();
      String classes = Jvm.origin(Janitor.class).toString();
      Process janitor =
          Jvm.with(
                  List.of(
                      "-Xint", "-Xmx16m", "-cp", classes, Janitor.class.getName(), path.toString()))
              .redirectOutput(Redirect.DISCARD)
              .redirectError(Redirect.DISCARD)
              .start();
      root = new Root(path, janitor);
    }
    return new Scratch(Files.createTempDirectory(root.path(), ""));
  }

  @Override
  public void close() {
    Janitor.remove(path.toFile());
  }
}
