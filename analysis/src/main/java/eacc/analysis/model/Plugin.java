package eacc.analysis.model;

import org.jspecify.annotations.Nullable;

/**
 * One version of a policy or a workload that is not built in.
 *
 * @param sha256 of the files that it is made from
 * @param alpha a workload's output size over its input size in this condition, if it states that
 */
public record Plugin(String name, String className, String sha256, @Nullable Double alpha)
    implements Copyable<Plugin> {
  /** The name of its jar, on the host and on a device. */
  public String jar() {
    return "plugin-" + sha256.substring(0, 32) + ".jar";
  }
}
