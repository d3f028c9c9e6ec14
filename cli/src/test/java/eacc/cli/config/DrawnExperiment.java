package eacc.cli.config;

import eacc.runner.plugin.Policies;
import eacc.runner.trial.Seeds;
import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Random;
import java.util.stream.Collectors;
import java.util.stream.IntStream;

/**
 * An experiment drawn from a seed, as the text that a user would write: a channel of 10 kbps to 1
 * Gbps under either model, with delay, outages, traces, missing links, files or streams, churn, an
 * audience or none, and any built-in policy or the manual's plug-in. A test may change its parts
 * before it reads it.
 */
final class DrawnExperiment {
  /** A device's settings. Rates are in Mbps, and 0 where they are not set. */
  static final class Member {
    String name;
    String role;
    double compute;
    boolean linked = true;
    double link;
    boolean traced;
    double availability = 1;
    double wifiRate;
    int fileBytes;

    boolean receives() {
      return role.contains("receiver");
    }
  }

  final Random random;
  final List<Member> members = new ArrayList<>();
  final String scenario;
  final boolean wifi;
  final boolean audience;
  final boolean churn;
  final double seconds;
  double rate;
  double cellRate;
  double availability;
  String policy;
  private final String queues;
  private final long delayMillis;
  private final Member owner;
  private final int window;
  private final long seed;

  DrawnExperiment(long seed) {
    this.seed = seed;
    random = new Random(Seeds.draw(seed, 0));
    rate = between(0.01, 1000);
    scenario = oneOf(List.of("wifi-direct", "wifi", "cellular"));
    wifi = chance(0.75);
    queues = oneOf(List.of("per-station", "shared", "airtime-fair"));
    delayMillis = chance(0.4) ? Math.round(between(1, 500)) : 0;
    availability = chance(0.15) ? between(0.1, 1) : 1;
    cellRate = scenario.equals("cellular") && chance(0.5) ? rate * between(0.1, 1) : 0;
    // Long enough for a thousand frames.
    seconds = Math.ceil(Math.min(600, Math.max(6, 12 / rate)));
    List<String> policies = new ArrayList<>(Policies.names());
    policies.add("window");
    policy = oneOf(policies);
    churn = seed % 4 == 1;
    audience = seed % 3 == 0 && !Policies.simulationOnly(policy);
    window = (int) between(5, 5000);
    boolean files = chance(0.3);
    int receivers = 1 + random.nextInt(3);
    int helpers = random.nextInt(4);
    String receiving = chance(0.5) ? "receiver" : "[receiver, helper]";
    for (int i = 1; i <= receivers; i++) {
      Member receiver = member("r" + i, receiving);
      receiver.linked = i == 1 || chance(0.85);
      double bytes = Math.min(rate, receiver.compute) * 1e6 / 8 * seconds * between(0.01, 0.3);
      receiver.fileBytes = files ? (int) Math.min(1e8, bytes) + 1 : 0;
      members.add(receiver);
    }
    for (int i = 1; i <= helpers; i++) {
      Member helper = member("h" + i, "helper");
      helper.linked = chance(0.9);
      members.add(helper);
    }
    owner = scenario.equals("wifi-direct") && chance(0.7) ? null : members.get(0);
  }

  Member member(String name, String role) {
    Member member = new Member();
    member.name = name;
    member.role = role;
    member.compute = rate * between(0.1, 2);
    if (scenario.equals("cellular") || chance(0.3)) {
      member.link = rate * between(0.1, 1);
      member.traced = member.link < 50 && chance(0.3);
    }
    member.availability = !member.traced && chance(0.15) ? between(0.1, 1) : 1;
    member.wifiRate = wifi && chance(0.3) ? rate * between(0.1, 1.2) : 0;
    return member;
  }

  /** Writes its inputs to the desk, and returns the experiment. */
  String write(Desk desk) {
    Map<String, Object> network = new LinkedHashMap<>();
    network.put("scenario", scenario);
    network.put("rate", mbps(rate));
    network.put(wifi ? "queues" : "model", wifi ? queues : "ideal");
    network.put("owner", owner == null ? "source" : owner.name);
    network.put("delay", delayMillis + " ms");
    network.put("availability", percent(availability));
    if (cellRate > 0) {
      network.put("cell-rate", mbps(cellRate));
    }
    StringBuilder text = new StringBuilder("testbed:\n  network: " + inline(network) + "\n");
    text.append("  devices:\n    source: {role: source}\n");
    Map<String, Object> files = new LinkedHashMap<>();
    for (Member member : members) {
      text.append("    " + member.name + ": " + inline(settings(member, desk)) + "\n");
      if (member.fileBytes > 0 && (!audience || member.name.endsWith("r1"))) {
        files.put(member.name, desk.sparse("file-" + member.fileBytes, member.fileBytes));
      }
    }
    if (!files.isEmpty()) {
      text.append("files: " + inline(files) + "\n");
    }
    if (audience) {
      text.append("audience: all\n");
    }
    if (policy.equals("window")) {
      text.append("plugins: [Window.java]\noptions: {window: " + window + "}\n");
    }
    return text + "policy: " + policy + "\nduration: " + seconds + " s\nwarmup: none\n";
  }

  private Map<String, Object> settings(Member member, Desk desk) {
    Map<String, Object> settings = new LinkedHashMap<>();
    settings.put("role", member.role);
    settings.put("compute", mbps(member.compute));
    if (!member.linked) {
      settings.put("link", "none");
    } else if (member.traced) {
      settings.put("link", "{trace: " + trace(member.link, desk) + ", columns: {time-ms: 1}}");
    } else if (member.link > 0) {
      settings.put("link", mbps(member.link));
    }
    if (member.linked && member.availability < 1) {
      settings.put("availability", percent(member.availability));
    }
    if (churn && !member.equals(owner) && !member.name.equals("unused")) {
      settings.put(
          "churn", "{stay: {exponential: %s s}, away: %s s}".formatted(seconds / 3, seconds / 8));
    }
    if (member.wifiRate > 0) {
      settings.put("wifi-rate", mbps(member.wifiRate));
    }
    return settings;
  }

  /** Twice the rate, and then nothing for as long. */
  private String trace(double mbps, Desk desk) {
    double gapMillis = 6 / mbps;
    int count = (int) Math.max(10, 1000 / gapMillis);
    String times =
        IntStream.rangeClosed(1, count)
            .mapToObj(i -> "" + (long) Math.ceil(gapMillis * (i < count ? i : 2 * i)))
            .collect(Collectors.joining("\n"));
    return desk.write("trace-" + seed + "-" + mbps, times).getFileName().toString();
  }

  double between(double low, double high) {
    return low * Math.pow(high / low, random.nextDouble());
  }

  private boolean chance(double chance) {
    return random.nextDouble() < chance;
  }

  private String oneOf(List<String> words) {
    return words.get(random.nextInt(words.size()));
  }

  private static String mbps(double rate) {
    return String.format(Locale.ROOT, "%.6f Mbps", Math.max(0.001, rate));
  }

  private static String percent(double share) {
    return Math.round(100 * share) + "%";
  }

  private static String inline(Map<String, Object> settings) {
    return settings.entrySet().stream()
        .map(entry -> entry.getKey() + ": " + entry.getValue())
        .collect(Collectors.joining(", ", "{", "}"));
  }
}
