package eacc.cli.ssh;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.withinPercentage;

import eacc.cli.Eacc;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.Locale;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

/** A measurement that takes two minutes and a quiet machine, so it runs only when named. */
class TwinCheck {
  @TempDir Path folder;

  @Test
  void theTwinOfThreeHostsPredictsTheirRate() throws IOException {
    Files.writeString(
        folder.resolve("rate.yaml"),
        """
        name: rate
        testbed: lab.yaml
        policy: [eacc, no-cooperation]
        workload: quadratic
        seeds: 3
        duration: 6s
        """);
    try (NamespaceLab lab = NamespaceLab.start(folder)) {
      succeed(lab, "calibrate", "lab.yaml", "--out", "twin.yaml");
      System.out.println(Files.readString(folder.resolve("twin.yaml")));
      succeed(lab, "run", "rate.yaml", "--out", "real");
      succeed(lab, "run", "rate.yaml", "--out", "emulated", "--testbed", "twin.yaml");
      succeed(
          lab, "run", "rate.yaml", "--out", "simulated", "--testbed", "twin.yaml", "--simulate");
    }

    double measured = mbps("real");
    assertThat(List.of(mbps("emulated"), mbps("simulated")))
        .allSatisfy(predicted -> assertThat(predicted).isCloseTo(measured, withinPercentage(15)));
  }

  private double mbps(String kind) throws IOException {
    double rate = Tables.mbps(folder.resolve(kind), "eacc");
    double alone = Tables.mbps(folder.resolve(kind), "no-cooperation");
    System.out.printf(Locale.ROOT, "%s: eacc %.2f Mbps, alone %.2f Mbps%n", kind, rate, alone);
    return rate;
  }

  private static void succeed(NamespaceLab lab, String... arguments) throws IOException {
    try (Eacc eacc = lab.eacc(arguments)) {
      Eacc.Result result = eacc.finish();
      assertThat(result.exitCode()).as(result.err()).isZero();
    }
  }
}
