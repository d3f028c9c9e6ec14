package eacc.runner.policy.adaptive;

import eacc.runner.policy.SourceView;
import java.util.Arrays;

/** The paper's problem for one round, as a linear program: straight lines replace each utility. */
final class Allocation {
  private final SourceView source;
  private final double fairness;

  /** Where the lines meet, as multiples of a flow's last rate, with one more at each end. */
  private final double[] corners = new double[2 * Model.CORNERS + 2];

  /** Each flow's last rate, in packets a second. */
  private final double[] rates;

  Allocation(SourceView source, double fairness) {
    this.source = source;
    this.fairness = fairness;
    rates = new double[source.flows()];
    Arrays.fill(rates, 1);
    for (int i = 0; i <= Model.CORNERS; i++) {
      corners[Model.CORNERS + 1 + i] = Math.pow(Model.NEAREST_CORNER, Math.pow(3, i));
      corners[Model.CORNERS - i] = 1 / corners[Model.CORNERS + 1 + i];
    }
  }

  /**
   * Returns each path's packets for a round. The program's variables are the paths' rates, as
   * multiples of their flows' last, and then the utilities. Its limits are the resources, and then
   * each line, which its flow's utility must stay under.
   *
   * @param uses by resource and path, what a packet takes of the resource's room
   */
  double[] solve(double[][] uses, double[] rooms, boolean[] usable, double seconds) {
    int paths = usable.length;
    int lines = corners.length - 1;
    double[][] table =
        new double[rooms.length + lines * rates.length + 1][paths + rates.length + 1];
    int bound = paths + rates.length;
    for (int row = 0; row < rooms.length; row++) {
      for (int path = 0; path < paths; path++) {
        table[row][path] = uses[row][path] * rates[source.flow(path)] * seconds;
      }
      table[row][bound] = rooms[row];
    }
    double height = 0;
    for (int line = 0; line < lines; line++) {
      int first = rooms.length + line * rates.length;
      double slope = slope(line);
      for (int path = 0; path < paths; path++) {
        table[first + source.flow(path)][path] = usable[path] ? -slope * value(path) : 0;
      }
      height += line == 0 ? 0 : (slope(line - 1) - slope) * corners[line];
      for (int flow = 0; flow < rates.length; flow++) {
        table[first + flow][paths + flow] = 1;
        table[first + flow][bound] = height;
      }
    }
    weigh(table[table.length - 1], paths);
    return take(Simplex.solve(table), seconds);
  }

  /** The objective: what each flow gains from a small share more. None is lost in rounding. */
  private void weigh(double[] objective, int first) {
    double most = 0;
    for (int flow = 0; flow < rates.length; flow++) {
      objective[first + flow] = source.weight(flow) * Math.pow(rates[flow], 1 - fairness);
      most = Math.max(most, objective[first + flow]);
    }
    for (int flow = 0; flow < rates.length; flow++) {
      objective[first + flow] = Math.max(objective[first + flow] / most, Math.sqrt(Simplex.TINY));
    }
  }

  private double[] take(double[] solution, double seconds) {
    double[] packets = new double[source.paths()];
    double[] ratios = new double[rates.length];
    for (int path = 0; path < packets.length; path++) {
      packets[path] = solution[path] * rates[source.flow(path)] * seconds;
      ratios[source.flow(path)] += solution[path] * value(path);
    }
    // The lines of a flow that got little move down and grow steeper, as far as one packet.
    for (int flow = 0; flow < rates.length; flow++) {
      rates[flow] = Math.max(1 / seconds, rates[flow] * Math.max(ratios[flow], corners[1]));
    }
    return packets;
  }

  private double slope(int line) {
    return Math.pow(corners[line] * corners[line + 1], -fairness / 2);
  }

  private double value(int path) {
    return source.direct(path) ? 1 : Model.HELP_VALUE;
  }
}
