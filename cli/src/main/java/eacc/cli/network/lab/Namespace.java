package eacc.cli.network.lab;

import java.io.Closeable;
import java.io.IOException;
import java.nio.charset.StandardCharsets;
import java.util.ArrayList;
import java.util.List;
import org.jspecify.annotations.Nullable;

/**
 * A network namespace. It has no name: it lives only while a process holds it, and that process
 * ends with this one, however this one ends.
 */
public final class Namespace implements Closeable {
  /** The one that this process is in. */
  public static final Namespace HOST = new Namespace("127.0.0.1", null);

  private final String address;
  private final @Nullable Process holder;

  private Namespace(String address, @Nullable Process holder) {
    this.address = address;
    this.holder = holder;
  }

  /**
   * Makes the namespace of a node, which is numbered from 0.
   *
   * @param setUp lines of shell that run in it, with its address as {@code $0}
   */
  public static Namespace create(int node, String setUp) throws IOException {
    String address = "192.0.2." + (node + 1);
    String script = "set -e\nip link set lo up\n" + setUp + "\necho ready\nexec cat";
    Process holder =
        new ProcessBuilder("unshare", "--net", "sh", "-c", script, address)
            .redirectErrorStream(true)
            .start();
    String answer = holder.inputReader(StandardCharsets.UTF_8).readLine();
    if (!"ready".equals(answer)) {
      holder.destroy();
      throw new IOException("a network namespace cannot be set up: " + answer);
    }
    return new Namespace(address, holder);
  }

  String address() {
    return address;
  }

  /** Of a process in the namespace. */
  public long pid() {
    return holder == null ? ProcessHandle.current().pid() : holder.pid();
  }

  /** The words that start a command in the namespace. */
  public List<String> launcher() {
    return holder == null ? List.of() : List.of("nsenter", "--net", "--target", "" + pid());
  }

  /** Starts a command that ends when its stdin closes, and so cannot outlive this process. */
  Process start(String words) throws IOException {
    List<String> command = new ArrayList<>(launcher());
    command.addAll(
        List.of("sh", "-c", words + " & child=$!; exec >/dev/null 2>&1; cat; kill $child"));
    return new ProcessBuilder(command).redirectErrorStream(true).start();
  }

  @Override
  public void close() {
    if (holder != null) {
      holder.destroy();
    }
  }
}
