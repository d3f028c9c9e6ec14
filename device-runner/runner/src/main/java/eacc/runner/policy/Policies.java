package eacc.runner.policy;

import eacc.runner.trial.Parameters;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;

/**
 * The policies, by the names that experiments use. A policy whose behaviour changes gets a new
 * revision, and keeps its earlier ones, so that a results folder can be finished as it was begun.
 */
public final class Policies {
  /** The policy whose links only the simulator can schedule. */
  private static final String IDEAL = "eacc-ideal";

  private interface Factory {
    Policy create(Parameters parameters, long seed);
  }

  /** Each policy's revisions, oldest first. */
  private static final Map<String, List<Factory>> ALL = new LinkedHashMap<>();

  static {
    add("eacc", Eacc::new);
    add("cooperation", delayRouting(Policy.Help.RELAY), download(Policy.Help.RELAY));
    add("no-cooperation", delayRouting(Policy.Help.NOTHING), download(Policy.Help.NOTHING));
    add("eacc-adaptive", delayRouting(Policy.Help.PROCESS), (parameters, seed) -> new Adaptive());
    add("eacc-delay", delayRouting(Policy.Help.PROCESS));
    add("work-stealing", (parameters, seed) -> new WorkStealing(parameters));
    add(IDEAL, (parameters, seed) -> new EaccIdeal(parameters));
  }

  private Policies() {}

  private static void add(String name, Factory... revisions) {
    ALL.put(name, Arrays.asList(revisions));
  }

  private static Factory delayRouting(Policy.Help help) {
    return (parameters, seed) -> new DelayRouting(help, parameters);
  }

  private static Factory download(Policy.Help help) {
    return (parameters, seed) -> new Download(help);
  }

  public static List<String> names() {
    return new ArrayList<>(ALL.keySet());
  }

  public static boolean simulationOnly(String name) {
    return name.equals(IDEAL);
  }

  /**
   * The newest revision of a policy, counted from 1. A policy that is not built in has only one.
   */
  public static int revision(String name) {
    List<Factory> revisions = ALL.get(name);
    return revisions == null ? 1 : revisions.size();
  }

  /** Whether helpers may relay raw packets under it. Of a policy that is not built in, they may. */
  public static boolean mayRelay(String name, int revision) {
    if (!ALL.containsKey(name) || revision > revision(name)) {
      return true;
    }
    Policy.Help help = create(name, revision, Parameters.DEFAULTS, 0).help();
    return help == Policy.Help.RELAY || help == Policy.Help.EITHER;
  }

  /** Creates a policy's newest revision. */
  public static Policy create(String name, Parameters parameters, long seed) {
    return create(name, revision(name), parameters, seed);
  }

  public static Policy create(String name, int revision, Parameters parameters, long seed) {
    List<Factory> revisions = ALL.get(name);
    if (revisions == null) {
      throw new IllegalArgumentException("unknown policy \"" + name + "\"");
    }
    if (revision < 1 || revision > revisions.size()) {
      throw new IllegalArgumentException(
          "revision " + revision + " of " + name + " needs a newer release of eacc");
    }
    return revisions.get(revision - 1).create(parameters, seed);
  }
}
