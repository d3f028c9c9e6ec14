package eacc.runner.process;

import eacc.runner.trial.TaskSpec;
import java.io.ByteArrayOutputStream;
import java.io.DataInputStream;
import java.io.DataOutputStream;
import java.io.EOFException;
import java.io.IOException;
import java.io.InputStreamReader;
import java.io.OutputStream;
import java.io.Reader;
import java.nio.charset.StandardCharsets;
import java.util.concurrent.CountDownLatch;
import java.util.concurrent.ExecutorService;
import java.util.concurrent.Future;
import java.util.concurrent.TimeUnit;

/**
 * One run of a user's command. Each of its three streams has a thread, since it may fill any pipe
 * before it reads another. A result fails with a message that continues "the command ...".
 */
final class Program {
  private static final int ERROR_CHARACTERS = 600;
  private static final long LAST_ERRORS_MILLIS = 500;
  private static final int BLOCK_BYTES = 1 << 16;
  private static final String LIMIT = "the limit of " + (TaskSpec.LARGEST_BYTES >> 20) + " MiB";

  private final Process process;
  private final ExecutorService threads;
  private final StringBuilder errors = new StringBuilder();
  private final CountDownLatch errorsRead = new CountDownLatch(1);

  Program(Process process, ExecutorService threads) {
    this.process = process;
    this.threads = threads;
    threads.execute(this::readErrors);
  }

  /** Gives the program a task as all of its input, and takes all of its output as the result. */
  Future<byte[]> filter(byte[] task) {
    threads.execute(
        () -> {
          try (OutputStream in = process.getOutputStream()) {
            in.write(task);
          } catch (IOException e) {
            // A program need not read its input. Its exit code says whether it failed.
          }
        });
    return threads.submit(this::readAll);
  }

  /** Sends a task after its length, and takes a result that comes likewise. */
  Future<byte[]> exchange(byte[] task) {
    threads.execute(
        () -> {
          try {
            synchronized (process.getOutputStream()) {
              DataOutputStream in = new DataOutputStream(process.getOutputStream());
              in.writeInt(task.length);
              in.write(task);
              in.flush();
            }
          } catch (IOException e) {
            // The program has ended, which the reader tells.
          }
        });
    return threads.submit(this::readOne);
  }

  private byte[] readAll() throws IOException, InterruptedException {
    ByteArrayOutputStream result = new ByteArrayOutputStream();
    byte[] block = new byte[BLOCK_BYTES];
    try (DataInputStream out = new DataInputStream(process.getInputStream())) {
      for (int count = out.read(block); count >= 0; count = out.read(block)) {
        if (result.size() + count > TaskSpec.LARGEST_BYTES) {
          throw new IOException("printed more than " + LIMIT);
        }
        result.write(block, 0, count);
      }
    }
    if (process.waitFor() != 0) {
      throw new IOException("ended with exit code " + process.exitValue());
    }
    return result.toByteArray();
  }

  private byte[] readOne() throws IOException, InterruptedException {
    DataInputStream out = new DataInputStream(process.getInputStream());
    try {
      int length = out.readInt();
      if (length < 0 || length > TaskSpec.LARGEST_BYTES) {
        throw new IOException(
            "did not begin its result with a 4-byte big-endian length within " + LIMIT);
      }
      byte[] result = new byte[length];
      out.readFully(result);
      return result;
    } catch (EOFException e) {
      throw new IOException(
          "should keep running, but ended with exit code " + process.waitFor(), e);
    }
  }

  private void readErrors() {
    char[] block = new char[ERROR_CHARACTERS];
    try (Reader in = new InputStreamReader(process.getErrorStream(), StandardCharsets.UTF_8)) {
      for (int count = in.read(block); count >= 0; count = in.read(block)) {
        synchronized (errors) {
          errors.append(block, 0, count).delete(0, Math.max(0, errors.length() - ERROR_CHARACTERS));
        }
      }
    } catch (IOException e) {
      // The program has been ended.
    } finally {
      errorsRead.countDown();
    }
  }

  /** The end of what an ended program wrote to its error output, on one line, after a colon. */
  String errors() {
    try {
      errorsRead.await(LAST_ERRORS_MILLIS, TimeUnit.MILLISECONDS);
    } catch (InterruptedException e) {
      Thread.currentThread().interrupt();
    }
    synchronized (errors) {
      String text = errors.toString().replaceAll("[\\s\\p{Cntrl}]+", " ").trim();
      return text.isEmpty() ? "" : ": " + text;
    }
  }

  /** Does not wait, since closing a pipe waits for the thread that is using it. */
  void destroy() {
    threads.execute(process::destroy);
  }
}
