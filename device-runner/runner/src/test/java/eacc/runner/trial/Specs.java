package eacc.runner.trial;

import java.io.File;
import java.io.FileOutputStream;
import java.io.IOException;
import java.io.UncheckedIOException;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.zip.ZipOutputStream;

/** Trials for tests: a source (0), a receiver (1) and helpers (2 and up). */
public final class Specs {
  private Specs() {}

  public static TrialSpec.Member member(
      String name, boolean helps, Double bitsPerSecond, double percent, EnergyRule rule) {
    return new TrialSpec.Member(
        name,
        helps,
        true,
        bitsPerSecond,
        percent,
        true,
        rule,
        PowerModel.NEXUS_5,
        2e7,
        Double.POSITIVE_INFINITY,
        null);
  }

  public static List<TrialSpec.Member> group(
      Double bitsPerSecond, double receiverPercent, int helpers) {
    List<TrialSpec.Member> members = new ArrayList<>();
    members.add(member("source", false, null, 100, EnergyRule.DEFAULT));
    members.add(member("r1", false, bitsPerSecond, receiverPercent, EnergyRule.DEFAULT));
    for (int i = 1; i <= helpers; i++) {
      members.add(member("h" + i, true, bitsPerSecond, 100, EnergyRule.DEFAULT));
    }
    return members;
  }

  public static TrialSpec trial(
      String policy,
      String workload,
      double seconds,
      Parameters parameters,
      List<TrialSpec.Member> members,
      Long fileBytes,
      TrialSpec.Change... changes) {
    return plain(
        policy, workload, (long) (seconds * 1e6), 0, parameters, members, fileBytes, changes);
  }

  /** One flow, and no options or plug-ins, in a group that the source owns. */
  public static TrialSpec plain(
      String policy,
      String workload,
      long durationMicros,
      long warmupMicros,
      Parameters parameters,
      List<TrialSpec.Member> members,
      Long fileBytes,
      TrialSpec.Change... changes) {
    return new TrialSpec(
        policy,
        workload,
        7,
        durationMicros,
        warmupMicros,
        parameters,
        null,
        0,
        members,
        List.of(new TrialSpec.Flow(1, 1, fileBytes, false, null)),
        List.of(changes),
        Map.of(),
        new Group(0, Group.Source.MEMBER, false),
        null,
        null);
  }

  /** A trial whose policy or workload is said to be a plug-in of this class, in an empty jar. */
  public static TrialSpec withPlugins(String name, String policyClass, String workloadClass) {
    File jar;
    try {
      jar = File.createTempFile("empty", ".jar");
      jar.deleteOnExit();
      new ZipOutputStream(new FileOutputStream(jar)).close();
    } catch (IOException e) {
      throw new UncheckedIOException(e);
    }
    return new TrialSpec(
        name,
        name,
        7,
        1_000_000,
        0,
        Parameters.DEFAULTS,
        null,
        0,
        List.of(),
        List.of(),
        List.of(),
        Map.of(),
        new Group(0, Group.Source.MEMBER, false),
        policyClass == null ? null : new PluginClass(policyClass, jar.toString()),
        workloadClass == null ? null : new PluginClass(workloadClass, jar.toString()));
  }

  public static Parameters sized(int packetBytes, double alpha) {
    return Parameters.DEFAULTS
        .with(Parameter.PACKET_BYTES, packetBytes)
        .with(Parameter.ALPHA, alpha);
  }

  /** The paper's parameters, with M and one limit for Rmax, Dmax, Emax and the burst each. */
  public static Parameters limited(
      double m, int admit, int process, int release, int burst, double fairness) {
    return Parameters.DEFAULTS
        .with(Parameter.M, m)
        .with(Parameter.ADMIT_LIMIT, admit)
        .with(Parameter.PROCESS_LIMIT, process)
        .with(Parameter.RELEASE_LIMIT, release)
        .with(Parameter.BURST, burst)
        .with(Parameter.FAIRNESS, fairness);
  }
}
