package eacc.cli.network.lab;

import com.fasterxml.jackson.databind.JsonNode;
import com.fasterxml.jackson.databind.ObjectMapper;
import eacc.analysis.model.Background;
import java.io.Closeable;
import java.io.IOException;
import java.nio.charset.StandardCharsets;
import java.time.Duration;
import java.util.concurrent.atomic.AtomicInteger;

/** An ordinary TCP download between two namespaces, by iperf3. */
public final class Iperf3 implements Closeable {
  private static final AtomicInteger PORTS = new AtomicInteger();

  private final Process server;
  private final Process client;

  /**
   * Starts it. After {@code warmup}, it is measured for {@code measured}, in whole seconds.
   *
   * @param options more of the client's, each after a space
   */
  public Iperf3(
      Namespace from,
      Namespace to,
      Background rate,
      Duration warmup,
      Duration measured,
      String options)
      throws IOException {
    int port = 5201 + PORTS.getAndIncrement() % 10_000;
    server =
        to.start(
            "iperf3 --server --one-off --forceflush --bind " + to.address() + " --port " + port);
    if (server
        .inputReader(StandardCharsets.UTF_8)
        .lines()
        .noneMatch(line -> line.contains("listening"))) {
      throw new IOException("iperf3 did not start");
    }
    String pace =
        rate.rate() == null ? "" : " --length 14480 --bitrate " + (long) rate.bitsPerSecond();
    client =
        from.start(
            "iperf3 --json --interval 0 --client "
                + to.address()
                + " --port "
                + port
                + " --omit "
                + warmup.toSeconds()
                + " --time "
                + measured.toSeconds()
                + pace
                + options);
  }

  /** Waits for its end, and returns what arrived in Mbps. */
  public double mbps() throws IOException {
    JsonNode report = new ObjectMapper().readTree(client.getInputStream().readAllBytes());
    if (report.has("error") || report.isMissingNode()) {
      throw new IOException("iperf3 failed: " + report.path("error").asText());
    }
    return report.at("/end/sum_received/bits_per_second").asDouble() / 1e6;
  }

  @Override
  public void close() throws IOException {
    client.getOutputStream().close();
    server.getOutputStream().close();
  }
}
