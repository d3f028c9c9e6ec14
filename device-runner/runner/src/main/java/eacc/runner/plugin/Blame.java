package eacc.runner.plugin;

import eacc.runner.trial.PluginClass;
import eacc.runner.trial.TrialSpec;
import java.util.regex.Pattern;
import org.jspecify.annotations.Nullable;

/**
 * Finds the policy or the plug-in workload in a stack trace.
 *
 * @param culprit such as {@code policy round-robin}
 * @param place such as {@code " at RoundRobin.java:17"}; may be empty
 */
record Blame(String culprit, String place) {
  private static final Pattern RUNTIME =
      Pattern.compile("(java|javax|jdk|sun|com\\.sun|android|com\\.android|dalvik|libcore)\\..*");
  private static final Pattern ENGINE =
      Pattern.compile(
          "eacc\\.(analysis|cli)\\..*|eacc\\.runner\\.(?!policy\\.|workload\\.).*"
              + "|eacc\\.runner\\.\\w+\\.(Policies|Policy|SourceView|DeviceView"
              + "|Workloads|Workload|Blocks|SeededStream|Shape)(\\$.*)?");

  /** Null if neither was running. */
  static @Nullable Blame find(TrialSpec spec, StackTraceElement[] stack) {
    StackTraceElement innermost = null;
    StackTraceElement own = null;
    StackTraceElement entry = null;
    // A very deep stack is cut off before its caller.
    String caller = "";
    for (StackTraceElement frame : stack) {
      String type = frame.getClassName();
      if (belongs(frame, spec.policyClass()) || belongs(frame, spec.workloadClass())) {
        if (own == null) {
          own = frame;
        }
      } else if (RUNTIME.matcher(type).matches()) {
        continue;
      } else if (ENGINE.matcher(type).matches()) {
        if (type.equals(Guard.class.getName())
            || (entry != null && !type.matches("eacc\\.runner\\.(policy|workload)\\..*"))) {
          caller = type;
          break;
        }
        continue;
      }
      if (innermost == null) {
        innermost = frame;
      }
      entry = frame;
    }
    String culprit = entry == null ? null : culprit(spec, own == null ? entry : own, caller);
    return culprit == null ? null : new Blame(culprit, place(innermost, own));
  }

  /** For what leaves no trace, such as the memory running out. Null without plug-ins. */
  static @Nullable Blame onPlugins(TrialSpec spec) {
    String policy = "policy " + spec.policy();
    String workload = "workload " + spec.workload();
    if (spec.policyClass() == null) {
      return spec.workloadClass() == null ? null : new Blame(workload, "");
    }
    return new Blame(spec.workloadClass() == null ? policy : policy + " or " + workload, "");
  }

  PluginFault fault(String deed, @Nullable Throwable cause) {
    return new PluginFault(culprit + " " + deed + place, cause);
  }

  private static @Nullable String culprit(TrialSpec spec, StackTraceElement frame, String caller) {
    boolean policy =
        belongs(frame, spec.policyClass())
            || frame.getClassName().startsWith("eacc.runner.policy.")
            || (spec.policyClass() != null && caller.startsWith("eacc.runner.engine."));
    if (policy && !belongs(frame, spec.workloadClass())) {
      return "policy " + spec.policy();
    }
    return spec.workloadClass() == null ? null : "workload " + spec.workload();
  }

  private static boolean belongs(StackTraceElement frame, @Nullable PluginClass plugin) {
    return plugin != null && (frame.getClassName() + "$").startsWith(plugin.className() + "$");
  }

  private static String place(
      @Nullable StackTraceElement innermost, @Nullable StackTraceElement own) {
    String place = innermost == null ? "" : " at " + line(innermost);
    return own == null || own.equals(innermost) ? place : place + ", called from " + line(own);
  }

  private static String line(StackTraceElement frame) {
    return frame.getFileName() == null || frame.getLineNumber() < 0
        ? frame.getClassName() + "." + frame.getMethodName()
        : frame.getFileName() + ":" + frame.getLineNumber();
  }
}
