package eacc.runner.policy.adaptive;

import eacc.runner.policy.SourceView;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.LinkedHashSet;
import java.util.List;

/** The paper's problem for one round, as a linear program: straight lines replace each utility. */
final class Allocation {
  /** Each use's packets for a round, and each flow's gain as a multiple of its last. */
  static final class Plan {
    final List<Use> uses;
    final double[] packets;
    final double[] gains;
    final double utility;

    Plan(List<Use> uses, int flows, double utility) {
      this.uses = uses;
      this.utility = utility;
      packets = new double[uses.size()];
      gains = new double[flows];
    }
  }

  private final SourceView source;
  private final double fairness;

  /** Where the lines meet, as multiples of a flow's last rate, with one more at each end. */
  private final double[] corners = new double[2 * Model.CORNERS + 2];

  /** Each flow's last rate, in packets a second. */
  private final double[] rates;

  /** The flows in the program's order. Ties go to the first, so the seed's order decides. */
  private final List<Integer> places;

  Allocation(SourceView source, double fairness) {
    this.source = source;
    this.fairness = fairness;
    rates = new double[source.flows()];
    Arrays.fill(rates, 1);
    List<Integer> order = new ArrayList<>();
    for (int path = 0; path < source.paths(); path++) {
      order.add(source.flow(path));
    }
    for (int flow = 0; flow < rates.length; flow++) {
      order.add(flow);
    }
    places = new ArrayList<>(new LinkedHashSet<>(order));
    for (int i = 0; i <= Model.CORNERS; i++) {
      corners[Model.CORNERS + 1 + i] = Math.pow(Model.NEAREST_CORNER, Math.pow(3, i));
      corners[Model.CORNERS - i] = 1 / corners[Model.CORNERS + 1 + i];
    }
  }

  /**
   * The program's variables are the uses' rates, as multiples of their flows' last, and then the
   * utilities. Its limits are the resources, and then each line, which a utility must stay under.
   */
  Plan solve(List<Use> uses, double[] rooms, double seconds) {
    int count = uses.size();
    int lines = corners.length - 1;
    int bound = count + rates.length;
    double[][] table = new double[rooms.length + lines * rates.length + 1][bound + 1];
    for (int row = 0; row < rooms.length; row++) {
      for (int i = 0; i < count; i++) {
        table[row][i] = uses.get(i).takes[row] * rates[uses.get(i).flow] * seconds;
      }
      table[row][bound] = rooms[row];
    }
    double height = 0;
    for (int line = 0; line < lines; line++) {
      double slope = slope(line);
      height += line == 0 ? 0 : (slope(line - 1) - slope) * corners[line];
      for (int place = 0; place < rates.length; place++) {
        int flow = places.get(place);
        double[] row = table[rooms.length + line * rates.length + place];
        for (int i = 0; i < count; i++) {
          row[i] = -slope * uses.get(i).gains[flow] * (rates[uses.get(i).flow] / rates[flow]);
        }
        row[count + place] = 1;
        row[bound] = height;
      }
    }
    double[] objective = table[table.length - 1];
    weigh(objective, count);
    double[] solution = Simplex.solve(table);
    Plan plan = new Plan(uses, rates.length, -objective[bound]);
    for (int i = 0; i < count; i++) {
      plan.packets[i] = solution[i] * rates[uses.get(i).flow] * seconds;
      for (int flow = 0; flow < rates.length; flow++) {
        plan.gains[flow] +=
            solution[i] * uses.get(i).gains[flow] * (rates[uses.get(i).flow] / rates[flow]);
      }
    }
    return plan;
  }

  /** The objective: what each flow gains from a small share more. None is lost in rounding. */
  private void weigh(double[] objective, int first) {
    double most = 0;
    for (int place = 0; place < rates.length; place++) {
      int flow = places.get(place);
      objective[first + place] = source.weight(flow) * Math.pow(rates[flow], 1 - fairness);
      most = Math.max(most, objective[first + place]);
    }
    for (int flow = 0; flow < rates.length; flow++) {
      objective[first + flow] = Math.max(objective[first + flow] / most, Math.sqrt(Simplex.TINY));
    }
  }

  /** The lines of a flow that got little move down and grow steeper, as far as one packet. */
  void adopt(Plan plan, double seconds) {
    for (int flow = 0; flow < rates.length; flow++) {
      rates[flow] = Math.max(1 / seconds, rates[flow] * Math.max(plan.gains[flow], corners[1]));
    }
  }

  double rate(int flow) {
    return rates[flow];
  }

  private double slope(int line) {
    return Math.pow(corners[line] * corners[line + 1], -fairness / 2);
  }
}
