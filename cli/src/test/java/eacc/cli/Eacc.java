package eacc.cli;

import java.io.IOException;
import java.io.UncheckedIOException;
import java.nio.charset.StandardCharsets;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.concurrent.TimeUnit;
import java.util.function.BooleanSupplier;

/** The command as users run it: a process of its own. */
public final class Eacc implements AutoCloseable {
  private static final long PATIENCE_SECONDS = 240;

  /** What a finished command left. */
  public record Result(int exitCode, String out, String err) {}

  private final Process process;
  private final Path out;
  private final Path err;

  private Eacc(ProcessBuilder builder) throws IOException {
    out = Files.createTempFile("stdout", ".txt");
    err = Files.createTempFile("stderr", ".txt");
    process = builder.redirectOutput(out.toFile()).redirectError(err.toFile()).start();
  }

  /** Runs it to its end, with {@code folder} as its working folder. */
  public static Result run(Path folder, String... arguments) throws IOException {
    return run(folder, Map.of(), arguments);
  }

  public static Result run(Path folder, Map<String, String> environment, String... arguments)
      throws IOException {
    try (Eacc eacc = start(folder, environment, arguments)) {
      return eacc.finish();
    }
  }

  public static Eacc start(Path folder, Map<String, String> environment, String... arguments)
      throws IOException {
    return start(List.of(), folder, environment, arguments);
  }

  /** Starts it through a launcher, such as {@code ip netns exec NAME}. */
  public static Eacc start(
      List<String> launcher, Path folder, Map<String, String> environment, String... arguments)
      throws IOException {
    List<String> command = new ArrayList<>(launcher);
    command.addAll(EaccJvm.command());
    command.addAll(List.of(arguments));
    ProcessBuilder builder = new ProcessBuilder(command).directory(folder.toFile());
    builder.environment().putAll(environment);
    return new Eacc(builder);
  }

  public Process process() {
    return process;
  }

  /** What it has printed on stderr so far. */
  public String err() {
    return read(err);
  }

  /** Waits until something holds, and fails if the command ends first. */
  public void await(BooleanSupplier condition) {
    long deadline = System.nanoTime() + TimeUnit.SECONDS.toNanos(PATIENCE_SECONDS);
    while (!condition.getAsBoolean()) {
      if ((ended(20) && !condition.getAsBoolean()) || System.nanoTime() > deadline) {
        throw new AssertionError("eacc never got there. It printed:\n" + err());
      }
    }
  }

  public void awaitErr(String text) {
    await(() -> err().contains(text));
  }

  public Result finish() {
    if (!ended(TimeUnit.SECONDS.toMillis(PATIENCE_SECONDS))) {
      throw new AssertionError("eacc did not end. It printed:\n" + err());
    }
    return new Result(process.exitValue(), read(out), err());
  }

  @Override
  public void close() throws IOException {
    process.destroyForcibly();
    Files.deleteIfExists(out);
    Files.deleteIfExists(err);
  }

  private boolean ended(long millis) {
    try {
      return process.waitFor(millis, TimeUnit.MILLISECONDS);
    } catch (InterruptedException e) {
      throw new AssertionError(e);
    }
  }

  private static String read(Path file) {
    try {
      return new String(Files.readAllBytes(file), StandardCharsets.UTF_8);
    } catch (IOException e) {
      throw new UncheckedIOException(e);
    }
  }
}
