package eacc.runner.plugin;

import java.util.regex.Pattern;
import org.jspecify.annotations.Nullable;

/** A policy or a workload has failed. The message names it first, as {@code policy round-robin}. */
public final class PluginFault extends RuntimeException {
  private static final long serialVersionUID = 1;
  private static final Pattern MESSAGE =
      Pattern.compile("([^ :]+: )?(policy|workload) [a-z0-9-]+ .*", Pattern.DOTALL);

  /** The {@code kind} is "policy" or "workload", and {@code deed} completes the sentence. */
  public PluginFault(String kind, String name, String deed) {
    this(kind + " " + name + " " + deed, null);
  }

  public PluginFault(String message, @Nullable Throwable cause) {
    super(message, cause);
  }

  /** Whether a text is the message of such a fault, perhaps after a device's name. */
  public static boolean isIn(@Nullable String text) {
    return text != null && MESSAGE.matcher(text).matches();
  }
}
