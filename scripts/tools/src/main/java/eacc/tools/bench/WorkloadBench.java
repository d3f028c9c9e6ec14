package eacc.tools.bench;

import eacc.runner.trial.Parameter;
import eacc.runner.trial.Parameters;
import eacc.runner.workload.SeededStream;
import eacc.runner.workload.Shape;
import eacc.runner.workload.Workload;
import eacc.runner.workload.Workloads;
import java.io.IOException;

/** What each workload costs on this machine's processor, without pacing. */
final class WorkloadBench {
  private WorkloadBench() {}

  static void run() throws IOException {
    for (String name : Workloads.names()) {
      double[] small = new double[9];
      double[] ratios = new double[small.length];
      for (int round = 0; round < small.length; round++) {
        small[round] = microsPerPacket(name, 500);
        ratios[round] = microsPerPacket(name, 1000) / small[round];
      }
      Bench.print(
          "real: %-14s %7.3f us for 500 B; twice the size costs %.2f times as much",
          name, Bench.median(small), Bench.median(ratios));
    }
  }

  private static double microsPerPacket(String name, int packetBytes) throws IOException {
    Workload workload =
        Workloads.create(name, Parameters.DEFAULTS.with(Parameter.PACKET_BYTES, packetBytes), 1);
    Shape shape = workload.shape();
    byte[] input = SeededStream.input(workload, SeededStream.original(shape, 1, 0));
    byte[] output = new byte[shape.outputBytes()];
    long packets = 0;
    long start = System.nanoTime();
    while (System.nanoTime() - start < 60_000_000) {
      for (int group = 0; group < shape.groupsIn(input.length); group++) {
        workload.process(group, input, group * shape.inputBytes(), output, 0);
        packets += shape.packets();
      }
    }
    return (System.nanoTime() - start) / 1e3 / packets;
  }
}
