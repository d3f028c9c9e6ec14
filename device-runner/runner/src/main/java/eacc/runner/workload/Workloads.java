package eacc.runner.workload;

import eacc.runner.trial.Parameters;
import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;

/** The workloads, by the names that experiments use. */
public final class Workloads {
  private interface Factory {
    Workload create(Parameters parameters, long seed);
  }

  private static final Map<String, Factory> ALL = new LinkedHashMap<>();

  static {
    ALL.put("constant", (parameters, seed) -> new Counting(Counting.Cost.CONSTANT, parameters));
    ALL.put("linear", (parameters, seed) -> new Counting(Counting.Cost.LINEAR, parameters));
    ALL.put("quadratic", (parameters, seed) -> new Counting(Counting.Cost.QUADRATIC, parameters));
    ALL.put("decrypt", Decrypt::new);
    ALL.put("inflate", (parameters, seed) -> new Inflate(parameters));
    ALL.put("network-coding", NetworkCoding::new);
  }

  private Workloads() {}

  /** Those that work on streams and files, which {@link Command} does not. */
  public static List<String> names() {
    return new ArrayList<>(ALL.keySet());
  }

  /** Throws {@link IllegalArgumentException} if the name or the packet size will not do. */
  public static Workload create(String name, Parameters parameters, long seed) {
    if (name.equals(Command.NAME)) {
      return new Command(parameters.packetBytes());
    }
    Factory factory = ALL.get(name);
    if (factory == null) {
      throw new IllegalArgumentException("unknown workload \"" + name + "\"");
    }
    return factory.create(parameters, seed);
  }
}
