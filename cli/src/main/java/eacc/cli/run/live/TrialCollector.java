package eacc.cli.run.live;

import eacc.analysis.model.Condition;
import eacc.analysis.model.InputFile;
import eacc.analysis.model.Sha256;
import eacc.analysis.results.Logs;
import eacc.analysis.results.SpooledLog;
import eacc.cli.device.session.Causes;
import eacc.cli.device.session.Parallel;
import eacc.cli.network.LiveDevice;
import eacc.cli.run.trial.TrialEnding;
import eacc.runner.log.LogEntry;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Comparator;
import java.util.List;
import java.util.Map;
import java.util.concurrent.ConcurrentSkipListMap;

/** Fetches what a trial left on its devices. The host alone chooses the names of the copies. */
final class TrialCollector {
  static final String RECEIVED = "received.bin";

  /** A million samples of 32 measurements, which is the most that a trial may take, need 5 GB. */
  private static final long MAX_LOG_BYTES = 8L << 30;

  private static final int PULLS = 2;

  private final List<LiveDevice> nodes;
  private final Map<String, SpooledLog> logs;
  private final Map<String, Path> received;

  TrialCollector(List<LiveDevice> nodes) {
    this.nodes = nodes;
    logs = inTestbedOrder();
    received = inTestbedOrder();
  }

  /**
   * Gets every log that can be had, and fails if one of a living device cannot. Long ones stay in
   * the folder, until the next trial's take their place.
   */
  void pullLogs(Path folder) throws IOException {
    Parallel.each(nodes, node -> pullLog(node, folder));
  }

  /** Copies each file that arrived whole into a folder, and checks the copy. */
  void pullFiles(Condition condition, Path folder) throws IOException {
    Parallel.each(
        nodes,
        node -> {
          InputFile file = condition.files().get(node.name());
          LogEntry.Delivery delivery =
              TrialEnding.last(TrialEnding.lastEntries(logs, node.name()), LogEntry.Delivery.class)
                  .orElse(null);
          if (delivery != null && delivery.sha256() != null && condition.ends(node.name())) {
            long bytes = file == null ? delivery.bytes() : file.receivedBytes();
            pullFile(
                node, bytes, delivery.sha256(), folder.resolve("received-" + nodes.indexOf(node)));
          }
        });
  }

  Map<String, SpooledLog> logs() {
    return logs;
  }

  Map<String, Path> received() {
    return received;
  }

  /** What each runner printed, and what its system logged, for a trial that failed. */
  Map<String, String> diagnostics() throws IOException {
    Map<String, String> texts = inTestbedOrder();
    Parallel.each(
        nodes,
        node -> {
          String text = node.session().output();
          try {
            text += node.transport().systemLog();
          } catch (IOException e) {
            text += "The system's log could not be read: " + Causes.describe(e) + "\n";
          }
          if (!text.isBlank()) {
            texts.put(node.name(), text);
          }
        });
    return texts;
  }

  private void pullLog(LiveDevice node, Path folder) throws IOException {
    Path copy = folder.resolve("pulled-" + nodes.indexOf(node));
    SpooledLog log = new SpooledLog(folder.resolve("log-" + nodes.indexOf(node)));
    try {
      node.session().pull("trial.log", copy, MAX_LOG_BYTES);
      Logs.read(copy, log);
      logs.put(node.name(), log);
    } catch (IOException e) {
      if (node.alive()) {
        throw new IOException(node.name() + ": its log cannot be read: " + Causes.describe(e), e);
      }
    } finally {
      Files.deleteIfExists(copy);
    }
  }

  private void pullFile(LiveDevice node, long bytes, String hash, Path copy) throws IOException {
    for (int i = 0; i < PULLS; i++) {
      node.session().pull(RECEIVED, copy, bytes);
      if (Sha256.of(copy).equals(hash)) {
        received.put(node.name(), copy);
        return;
      }
      Files.delete(copy);
    }
    throw new IOException(node.name() + ": the received file changed on its way to the host");
  }

  private <T> Map<String, T> inTestbedOrder() {
    List<String> names = nodes.stream().map(LiveDevice::name).toList();
    return new ConcurrentSkipListMap<>(Comparator.comparingInt(names::indexOf));
  }
}
