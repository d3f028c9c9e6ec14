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
final class Iperf3 implements Closeable {
  private static final AtomicInteger PORTS = new AtomicInteger();

  private final Process server;
  private final Process client;

  /**
   * Starts it. After {@code warmup}, it is measured for {@code measured}, in whole seconds.
   *
   * @param options more of the client's, each after a space
   */
  Iperf3(
      Namespace from,
      Namespace to,
      Background rate,
      Duration warmup,
      Duration measured,
      String options)
      throws IOException {
    String where = to.address() + " --port " + (5201 + PORTS.getAndIncrement() % 10_000);
    server = to.start("iperf3 --server --one-off --forceflush --bind " + where);
    if (server
        .inputReader(StandardCharsets.UTF_8)
        .lines()
        .noneMatch(line -> line.contains("listening"))) {
      server.getOutputStream().close();
      throw new IOException("iperf3 did not start");
    }
    String pace =
        rate.rate() == null ? "" : " --length 14480 --bitrate " + (long) rate.bitsPerSecond();
    String times = " --omit " + warmup.toSeconds() + " --time " + measured.toSeconds();
    client = from.start("iperf3 --json --interval 0 --client " + where + times + pace + options);
  }

  /** Waits for its end, and returns what arrived in Mbps. */
  double mbps() throws IOException {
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
