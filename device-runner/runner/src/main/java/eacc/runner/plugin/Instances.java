package eacc.runner.plugin;

import eacc.runner.policy.Policy;
import eacc.runner.trial.Options;
import eacc.runner.trial.Parameters;
import eacc.runner.trial.PluginClass;
import eacc.runner.trial.TrialSpec;
import eacc.runner.workload.Workload;
import eacc.runner.workload.Workloads;
import java.lang.reflect.Constructor;
import java.lang.reflect.InvocationTargetException;
import java.util.HashMap;
import java.util.Map;
import org.jspecify.annotations.Nullable;

/** Makes a trial's policy and workload, whether they are built in or plug-ins. */
public final class Instances {
  /** A jar has an entry of this name if its classes can keep nothing in static fields. */
  public static final String STATELESS = "eacc.stateless";

  /** By jar. Later trials run these classes compiled, and a debugger's breakpoints stay in them. */
  private static final Map<String, ClassLoader> LOADERS = new HashMap<>();

  private Instances() {}

  /** Makes one device's policy. */
  public static Policy policy(TrialSpec spec, Parameters parameters, Options options) {
    PluginClass plugin = spec.policyClass();

    Policy policy =
        plugin == null
            ? builtIn(spec, parameters)
            : (Policy)
                create(
                    "policy " + spec.policy(),
                    plugin,
                    unshared(plugin.jar()),
                    parameters,
                    spec.seed());
    policy.configure(options);
    return policy;
  }

  private static Policy builtIn(TrialSpec spec, Parameters parameters) {
    return spec.hasTasks()
        ? Policies.forTasks(spec.policy(), parameters, spec.seed())
        : Policies.create(spec.policy(), parameters, spec.seed());
  }

  public static Workload workload(TrialSpec spec) {
    return workload(spec, new Options(spec.options()));
  }

  public static Workload workload(TrialSpec spec, Options options) {
    PluginClass plugin = spec.workloadClass();
    Workload workload =
        plugin == null
            ? Workloads.create(spec.workload(), spec.parameters(), spec.seed())
            : (Workload)
                create(
                    "workload " + spec.workload(),
                    plugin,
                    keep(plugin.jar()),
                    spec.parameters(),
                    spec.seed());
    workload.configure(options);
    return workload;
  }

  /** Of the constructors whose arguments can all be supplied, the one that takes most. */
  private static @Nullable Constructor<?> constructor(Class<?> type) {
    Constructor<?> best = null;
    for (Constructor<?> candidate : type.getDeclaredConstructors()) {
      Object[] arguments = arguments(candidate, Parameters.DEFAULTS, 0);
      if (arguments != null && !candidate.isSynthetic() && better(candidate, best)) {
        best = candidate;
      }
    }
    return best;
  }

  /** Ties go by name, since runtimes list constructors in different orders. */
  private static boolean better(Constructor<?> one, @Nullable Constructor<?> other) {
    if (other == null) {
      return true;
    }
    int more = one.getParameterTypes().length - other.getParameterTypes().length;
    return more > 0 || (more == 0 && one.toString().compareTo(other.toString()) < 0);
  }

  /** Simulated devices must share no static field with each other or with an earlier trial. */
  private static ClassLoader unshared(String jar) {
    ClassLoader kept = keep(jar);
    return kept.getResource(STATELESS) == null ? Loaders.open(jar) : kept;
  }

  /** That of either plug-in, since each has all the libraries that list providers. */
  static @Nullable ClassLoader loader(TrialSpec spec) {
    PluginClass plugin = spec.policyClass() == null ? spec.workloadClass() : spec.policyClass();
    return plugin == null ? null : keep(plugin.jar());
  }

  /** Opens a jar for good. Android cannot close a loader, and complains of one that is dropped. */
  public static synchronized ClassLoader keep(String jar) {
    ClassLoader loader = LOADERS.get(jar);
    if (loader == null) {
      loader = Loaders.open(jar);
      LOADERS.put(jar, loader);
    }
    return loader;
  }

  private static Object create(
      String title, PluginClass plugin, ClassLoader loader, Parameters parameters, long seed) {
    try {
      Constructor<?> constructor = constructor(loader.loadClass(plugin.className()));
      if (constructor == null) {
        throw new PluginFault(
            title
                + " needs a constructor without arguments, or with only these: Parameters parameters, long seed, int packetBytes",
            null);
      }
      constructor.setAccessible(true);
      return constructor.newInstance(arguments(constructor, parameters, seed));
    } catch (InvocationTargetException e) {
      Throwable thrown = e.getCause();
      if (thrown instanceof Error error) {
        throw error;
      }
      throw thrown instanceof RuntimeException r ? r : new IllegalStateException(thrown);
    } catch (ReflectiveOperationException e) {
      throw new IllegalStateException("cannot load " + plugin.className() + ": " + e, e);
    }
  }

  /** Null if the constructor wants something else, or one thing twice. */
  private static Object @Nullable [] arguments(
      Constructor<?> constructor, Parameters parameters, long seed) {
    Map<Class<?>, Object> offered = new HashMap<>();
    offered.put(Parameters.class, parameters);
    offered.put(long.class, seed);
    offered.put(int.class, parameters.packetBytes());
    Class<?>[] types = constructor.getParameterTypes();
    Object[] arguments = new Object[types.length];
    for (int i = 0; i < types.length; i++) {
      Object argument = offered.remove(types[i]);
      if (argument == null) {
        return null;
      }
      arguments[i] = argument;
    }
    return arguments;
  }
}
