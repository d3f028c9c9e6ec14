package eacc.runner.plugin;

import eacc.runner.calibration.Trickle;
import eacc.runner.policy.Policy;
import eacc.runner.policy.adaptive.Adaptive;
import eacc.runner.policy.builtin.DelayRouting;
import eacc.runner.policy.builtin.Download;
import eacc.runner.policy.builtin.Eacc;
import eacc.runner.policy.builtin.EaccIdeal;
import eacc.runner.policy.builtin.WorkStealing;
import eacc.runner.policy.placing.EarliestFinish;
import eacc.runner.trial.Parameters;
import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;

/** The built-in policies, by the names that experiments use. */
public final class Policies {
  /** The policy whose links only the simulator can schedule. */
  private static final String IDEAL = "eacc-ideal";

  private static final String COOPERATION = "cooperation";

  private interface Factory {
    Policy create(Parameters parameters, long seed);
  }

  private static final Map<String, Factory> ALL = new LinkedHashMap<>();

  static {
    ALL.put("eacc", Eacc::new);
    ALL.put(COOPERATION, (parameters, seed) -> new Download(Policy.Help.RELAY));
    ALL.put("no-cooperation", (parameters, seed) -> new Download(Policy.Help.NOTHING));
    ALL.put("eacc-adaptive", (parameters, seed) -> new Adaptive());
    ALL.put("eacc-delay", (parameters, seed) -> new DelayRouting(parameters));
    ALL.put("work-stealing", (parameters, seed) -> new WorkStealing(parameters));
    ALL.put(IDEAL, EaccIdeal::new);
  }

  private Policies() {}

  public static List<String> names() {
    return new ArrayList<>(ALL.keySet());
  }

  public static boolean simulationOnly(String name) {
    return name.equals(IDEAL);
  }

  /** Relaying spends credits, except under the paper's baseline, which has no energy control. */
  public static boolean relaysFreely(String name) {
    return name.equals(COOPERATION);
  }

  /** Whether helpers may relay raw packets under it. Of a policy that is not built in, they may. */
  public static boolean mayRelay(String name) {
    if (!ALL.containsKey(name)) {
      return true;
    }
    Policy.Help help = create(name, Parameters.DEFAULTS, 0).help();
    return help == Policy.Help.RELAY || help == Policy.Help.EITHER;
  }

  /** Most policies pace tasks as they do any packets. */
  public static Policy forTasks(String name, Parameters parameters, long seed) {
    return name.equals("eacc-adaptive") ? new EarliestFinish() : create(name, parameters, seed);
  }

  public static Policy create(String name, Parameters parameters, long seed) {
    if (name.equals(Trickle.NAME)) {
      return new Trickle();
    }
    Factory factory = ALL.get(name);
    if (factory == null) {
      throw new IllegalArgumentException("unknown policy \"" + name + "\"");
    }
    return factory.create(parameters, seed);
  }
}
