package eacc.cli.run;

import static java.nio.charset.StandardCharsets.UTF_8;

import eacc.analysis.model.Condition;
import eacc.analysis.simulation.Simulator;
import eacc.runner.log.LogEntry;
import eacc.runner.workload.SeededStream;
import eacc.runner.workload.Shape;
import eacc.runner.workload.Workload;
import eacc.runner.workload.Workloads;
import java.io.IOException;
import java.nio.ByteBuffer;
import java.security.MessageDigest;
import java.security.NoSuchAlgorithmException;
import java.util.HexFormat;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.TreeMap;

/**
 * A hash of what code does, which a comment, a refactoring or another compiler leaves the same. It
 * takes numbers and never their spelling, and rounds fractions, so every machine gets the same.
 */
final class Fingerprint {
  private static final long SEED = 1;
  private static final int BYTES = 8;
  private static final int GROUPS = 8;

  private final MessageDigest digest;
  private final ByteBuffer number = ByteBuffer.allocate(Long.BYTES);

  Fingerprint() {
    try {
      digest = MessageDigest.getInstance("SHA-256");
    } catch (NoSuchAlgorithmException e) {
      throw new AssertionError(e);
    }
  }

  /** Of what simulating the conditions measures. Failing is a behaviour like any other. */
  static String ofSimulating(List<Condition> conditions) {
    Fingerprint print = new Fingerprint();
    for (Condition condition : conditions) {
      try {
        print.add(ofLogs(Simulator.run(condition, SEED)));
      } catch (RuntimeException e) {
        print.add("failed");
      }
    }
    return print.text();
  }

  /**
   * Of a trial's measurements. It leaves out what an earlier release did not log for the same
   * trial.
   */
  static String ofLogs(Map<String, List<LogEntry>> logs) {
    Fingerprint print = new Fingerprint();
    new TreeMap<>(logs)
        .forEach(
            (device, log) -> {
              print.add(device);
              log.forEach(print::addEntry);
            });
    return print.text();
  }

  /** Of a built-in workload's sizes, and of its results for the start of a seeded stream. */
  static String ofWorkload(String name) {
    Fingerprint print = new Fingerprint();
    try {
      Workload workload = Workloads.create(name, ReferenceTrials.USUAL, SEED);
      Shape shape = workload.shape();
      print.add(shape.packets(), shape.inputBytes(), shape.outputBytes());
      byte[] input = SeededStream.input(workload, SeededStream.original(shape, SEED, 0));
      // Where compressed groups end depends on the host's zlib, but what they join into does not.
      int groups = shape.variable() ? input.length / shape.inputBytes() : GROUPS;
      int skipped = shape.variable() ? Shape.OFFSET_BYTES : 0;
      byte[] out = new byte[shape.outputBytes()];
      for (int group = 0; group < groups; group++) {
        int size = workload.process(group, input, group * shape.inputBytes(), out, 0);
        print.digest.update(out, skipped, size - skipped);
      }
    } catch (IOException | RuntimeException e) {
      print.add("failed");
    }
    return print.text();
  }

  void add(String text) {
    digest.update((text + "\n").getBytes(UTF_8));
  }

  void add(long... values) {
    for (long value : values) {
      digest.update(number.putLong(0, value).array());
    }
  }

  String text() {
    return HexFormat.of().formatHex(digest.digest(), 0, BYTES);
  }

  private void addEntry(LogEntry entry) {
    if (entry instanceof LogEntry.RateSample e) {
      add(1, e.micros(), e.bytes());
    } else if (entry instanceof LogEntry.QueueSample e) {
      add(2, e.micros(), e.s(), e.u(), e.q(), e.z());
    } else if (entry instanceof LogEntry.DelayBin e) {
      add(3, e.micros(), e.packets());
    } else if (entry instanceof LogEntry.Delivery e) {
      add(4, e.bytes(), e.measuredBytes(), e.measuredMicros(), e.duplicates(), e.corrupt());
    } else if (entry instanceof LogEntry.Supply e) {
      add(5, e.admitted(), e.resent());
    } else if (entry instanceof LogEntry.Work e) {
      add(6, e.micros(), e.inputBytes(), e.outputBytes(), e.busyMicros(), e.payloadBytes());
      add(e.framingBytes(), rounded(Objects.requireNonNullElse(e.modelledJoules(), 0.0)));
    } else if (entry instanceof LogEntry.Playback e) {
      add(
          8,
          e.measuredFrames(),
          Objects.requireNonNullElse(e.startupMicros(), -1L),
          e.stallMicros());
    } else if (entry instanceof LogEntry.Measurement e) {
      add(e.name());
      add(7, e.micros(), rounded(e.value()));
    }
  }

  /** To about seven digits. */
  private static long rounded(double value) {
    return Float.floatToIntBits((float) value);
  }
}
