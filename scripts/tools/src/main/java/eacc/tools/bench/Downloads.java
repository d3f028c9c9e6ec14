package eacc.tools.bench;

import eacc.analysis.keys.Words;
import eacc.analysis.model.Network;
import eacc.cli.device.local.HostProgram;
import eacc.cli.network.lab.Ns3;
import java.io.IOException;
import java.nio.file.Path;
import java.time.Duration;
import java.util.ArrayList;
import java.util.List;
import java.util.stream.Stream;

/**
 * TCP downloads from an 802.11ac access point, as downloads.cc runs them in simulated time.
 *
 * @param queues shared or per-station
 * @param messagePeriod how often each station sends the access point a message; zero for never
 * @param schemes each station's modulation and coding scheme (MCS), from 0 to 9
 */
record Downloads(
    int widthMhz, Network.Queues queues, Duration messagePeriod, List<Integer> schemes) {

  /** One run: each station's goodput, and how long ns-3 took. */
  record Outcome(List<Double> mbps, double wallSeconds) {}

  /** A station with the channel to itself, and no messages. */
  Downloads alone(int scheme) {
    return new Downloads(widthMhz, Network.Queues.PER_STATION, Duration.ZERO, List.of(scheme));
  }

  Outcome run(Duration warmup, Duration measured, long seed) throws IOException {
    Path program =
        Ns3.build(
            List.of(Bench.source("cpp/downloads.cc").toUri().toURL()),
            "ns3-internet ns3-applications ns3-traffic-control",
            System.err::println);
    Stream<Object> settings =
        Stream.of(
            program,
            widthMhz,
            Words.of(queues),
            messagePeriod.toNanos() / 1000,
            warmup.toMillis(),
            measured.toMillis(),
            seed);
    List<String> command = Stream.concat(settings, schemes.stream()).map(String::valueOf).toList();
    List<Double> mbps = new ArrayList<>();
    for (String line :
        HostProgram.require(new ProcessBuilder(command), Duration.ofHours(1)).lines().toList()) {
      String[] words = line.split(" ", -1);
      if (words[0].equals("station")) {
        mbps.add(Long.parseLong(words[2]) / 1e6);
      } else if (words[0].equals("wall")) {
        return new Outcome(List.copyOf(mbps), Double.parseDouble(words[1]));
      }
    }
    throw new IOException("ns-3 ended without a result: " + String.join(" ", command));
  }
}
