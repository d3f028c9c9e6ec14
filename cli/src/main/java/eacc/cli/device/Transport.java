package eacc.cli.device;

import eacc.analysis.model.DeviceInfo;
import java.io.Closeable;
import java.io.IOException;
import java.nio.channels.SocketChannel;
import java.nio.charset.StandardCharsets;
import java.nio.file.Path;
import java.time.Duration;
import java.util.List;
import java.util.Optional;
import org.jspecify.annotations.Nullable;

/**
 * A way to one device. Every call has a deadline and is safe from any thread. After a lost
 * connection, the next call connects again.
 */
public interface Transport extends Closeable {
  /** What a finished command printed on stdout and stderr, with LF line ends. */
  record Output(int exitCode, String text) {
    public static Output of(int exitCode, byte[] printed) {
      return new Output(
          exitCode, new String(printed, StandardCharsets.UTF_8).replace("\r\n", "\n"));
    }
  }

  /**
   * Checks that the device is ready, and says what it is. Every command relies on this one check.
   *
   * @throws UnavailableException with the cause and its remedy
   */
  DeviceInfo describe() throws IOException;

  /**
   * Looks for a device whose address or name may have changed. If it is not found, the next call
   * fails and says why.
   *
   * @param known what the device was when it was last used; null if that is not known
   * @return its new name, if it has one
   */
  default Optional<String> seek(@Nullable DeviceInfo known) throws IOException {
    return Optional.empty();
  }

  /** Whether it is a phone that adb reaches over Wi-Fi, so that no cable keeps it awake. */
  default boolean wireless() {
    return false;
  }

  /** Which SSH client reaches the device, and why, such as {@code JSch}; empty without SSH. */
  default String route() {
    return "";
  }

  /** Text that is equal for two transports exactly if they lead to the same device. */
  String identity() throws IOException;

  /** Creates this device's own folder for the runner and its files, and returns its full path. */
  String directory() throws IOException;

  void push(Path local, String remote) throws IOException;

  /** Copies a file to the host, failing if it holds more than {@code maxBytes}. */
  void pull(String remote, Path local, long maxBytes) throws IOException;

  /** Runs a command to its end. Each word reaches the program as it is, whatever it contains. */
  Output run(List<String> command, Duration deadline) throws IOException;

  /** Starts the runner in the pushed {@code jar} with the given arguments. */
  DeviceProcess startRunner(String jar, List<String> arguments) throws IOException;

  /** Returns a blocking connection to a port on the device's own loopback address. */
  SocketChannel connect(int port) throws IOException;

  /** What the device's system logged lately, for a failed trial; empty if there is nothing. */
  String systemLog() throws IOException;

  /** Removes all that eacc put on the device. Succeeds if it has already gone. */
  void remove() throws IOException;

  @Override
  void close();
}
