package eacc.analysis.simulator.optimum;

import eacc.analysis.model.Condition;
import eacc.analysis.model.Device;
import eacc.analysis.model.Testbed;
import java.util.ArrayList;
import java.util.List;
import java.util.function.DoubleUnaryOperator;

/**
 * The optimum of a small testbed with no solver and none of the product's reductions. It lists the
 * airtime bound of every set of links over every ON/OFF state, and searches each x[n,k] in turn.
 */
final class BruteForce {
  private record Route(Device from, Device to) {}

  private record Link(Device from, Device to, double cap) {}

  /** The sum of {@code costs} times the routes' rates is at most {@code limit}. */
  private record Bound(List<Double> costs, double limit) {}

  private final Testbed testbed;
  private final double alpha;
  private final double fairness;
  private final List<Route> routes = new ArrayList<>();
  private final List<Bound> bounds = new ArrayList<>();
  private final List<Device> receivers;
  private double[][] costs;
  private double[] x;

  BruteForce(Condition condition) {
    testbed = condition.testbed();
    alpha = condition.parameters().alpha();
    fairness = condition.parameters().fairness();
    receivers = testbed.receivers();
    for (Device from : testbed.devices()) {
      for (Device to : receivers) {
        boolean able = from.link().present() && from.battery().percent() != null;
        if (able && from.battery().percent() >= 40 && (from.equals(to) || from.role().helps())) {
          routes.add(new Route(from, to));
        }
      }
    }
  }

  int routes() {
    return routes.size();
  }

  /** Returns each receiver's output rate in Mbps. */
  double[] shares() {
    double channel = testbed.network().rate().mbps();
    List<Link> links = new ArrayList<>();
    for (Device device : routes.stream().map(Route::from).distinct().toList()) {
      double link = device.link().rate() == null ? 1e9 : device.link().rate().mbps();
      Double credits = device.battery().rule().capBitsPerSecond();
      List<Double> own = routes.stream().map(r -> r.from().equals(device) ? 1.0 : 0.0).toList();
      bounds.add(new Bound(own, device.compute().otherwise().mbps()));
      bounds.add(new Bound(own, link * testbed.availability(testbed.source(), device)));
      bounds.add(new Bound(own, credits == null ? 1e9 : credits / 1e6 / alpha));
      links.add(new Link(testbed.source(), device, link));
    }
    routes.stream()
        .filter(route -> !route.from().equals(route.to()))
        .forEach(route -> links.add(new Link(route.from(), route.to(), 1e9)));
    for (int set = 1; set < 1 << links.size(); set++) {
      List<Link> chosen = new ArrayList<>();
      for (int i = 0; i < links.size(); i++) {
        if ((set >> i & 1) == 1) {
          chosen.add(links.get(i));
        }
      }
      List<Double> loads = routes.stream().map(route -> load(route, chosen)).toList();
      bounds.add(new Bound(loads, carried(chosen, 0, channel)));
    }
    costs = new double[routes.size()][bounds.size()];
    for (int r = 0; r < routes.size(); r++) {
      for (int b = 0; b < bounds.size(); b++) {
        costs[r][b] = bounds.get(b).costs().get(r);
      }
    }
    x = new double[routes.size()];
    int[] targets = routes.stream().mapToInt(route -> receivers.indexOf(route.to())).toArray();
    search(0, bounds.stream().mapToDouble(Bound::limit).toArray(), targets);
    return rates(targets);
  }

  private double load(Route route, List<Link> links) {
    double load = 0;
    for (Link link : links) {
      if (link.from().equals(testbed.source()) && link.to().equals(route.from())) {
        load += testbed.crossings(link.from(), link.to());
      } else if (link.from().equals(route.from()) && link.to().equals(route.to())) {
        load += alpha * testbed.crossings(link.from(), link.to());
      }
    }
    return load;
  }

  /** What the channel carries for these links, on average over their states. */
  private double carried(List<Link> links, double offered, double channel) {
    if (links.isEmpty()) {
      return Math.min(channel, offered);
    }
    Link link = links.get(0);
    List<Link> rest = links.subList(1, links.size());
    double on = testbed.availability(link.from(), link.to());
    double more = link.cap() * testbed.crossings(link.from(), link.to());
    return on * carried(rest, offered + more, channel) + (1 - on) * carried(rest, offered, channel);
  }

  /** Sets the routes from {@code route} on to their best rates, and returns that utility. */
  private double search(int route, double[] left, int[] targets) {
    if (route == x.length) {
      return utility(rates(targets), targets);
    }
    double most = Double.POSITIVE_INFINITY;
    for (int b = 0; b < left.length; b++) {
      most = costs[route][b] > 0 ? Math.min(most, Math.max(0, left[b]) / costs[route][b]) : most;
    }
    double[] rest = new double[left.length];
    DoubleUnaryOperator attempt =
        rate -> {
          x[route] = rate;
          for (int b = 0; b < left.length; b++) {
            rest[b] = left[b] - rate * costs[route][b];
          }
          return search(route + 1, rest, targets);
        };
    return attempt.applyAsDouble(route == x.length - 1 ? most : peak(attempt, most));
  }

  /** Golden-section search of a concave function between 0 and {@code high}. */
  private static double peak(DoubleUnaryOperator f, double high) {
    double golden = (Math.sqrt(5) - 1) / 2;
    double low = 0;
    double atLeft = f.applyAsDouble(high - golden * high);
    double atRight = f.applyAsDouble(golden * high);
    for (int i = 0; i < 42; i++) {
      if (atLeft < atRight) {
        low = high - golden * (high - low);
        atLeft = atRight;
        atRight = f.applyAsDouble(low + golden * (high - low));
      } else {
        high = low + golden * (high - low);
        atRight = atLeft;
        atLeft = f.applyAsDouble(high - golden * (high - low));
      }
    }
    return (low + high) / 2;
  }

  private double[] rates(int[] targets) {
    double[] rates = new double[receivers.size()];
    for (int r = 0; r < x.length; r++) {
      rates[targets[r]] += alpha * x[r];
    }
    return rates;
  }

  private double utility(double[] rates, int[] targets) {
    double sum = 0;
    int served = 0;
    for (int k : targets) {
      if ((served >> k & 1) == 0) {
        served |= 1 << k;
        double y = rates[k];
        double g = fairness == 1 ? Math.log(y) : Math.pow(y, 1 - fairness) / (1 - fairness);
        sum += receivers.get(k).weight() * g;
      }
    }
    return sum;
  }
}
