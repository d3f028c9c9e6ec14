package eacc.runner.policy;

import eacc.runner.trial.Parameters;
import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;

/** The policies, by the names that experiments use. */
public final class Policies {
  /** The policy whose links only the simulator can schedule. */
  private static final String IDEAL = "eacc-ideal";

  private interface Factory {
    Policy create(Parameters parameters, long seed);
  }

  private static final Map<String, Factory> ALL = new LinkedHashMap<>();

  static {
    ALL.put("eacc", Eacc::new);
    ALL.put("cooperation", (parameters, seed) -> new DelayRouting(Policy.Help.RELAY, parameters));
    ALL.put(
        "no-cooperation", (parameters, seed) -> new DelayRouting(Policy.Help.NOTHING, parameters));
    ALL.put(
        "eacc-adaptive", (parameters, seed) -> new DelayRouting(Policy.Help.PROCESS, parameters));
    ALL.put("work-stealing", (parameters, seed) -> new WorkStealing(parameters));
    ALL.put(IDEAL, (parameters, seed) -> new EaccIdeal(parameters));
  }

  private Policies() {}

  public static List<String> names() {
    return new ArrayList<>(ALL.keySet());
  }

  public static boolean simulationOnly(String name) {
    return name.equals(IDEAL);
  }

  public static Policy create(String name, Parameters parameters, long seed) {
    Factory factory = ALL.get(name);
    if (factory == null) {
      throw new IllegalArgumentException("unknown policy \"" + name + "\"");
    }
    return factory.create(parameters, seed);
  }
}
