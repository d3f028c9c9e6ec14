package eacc.runner.host;

import eacc.runner.live.KernelFile;
import java.io.File;
import java.util.List;

/** Whether the runner's code is compiled. Interpreted, it is many times slower than an app. */
final class Compilation {
  private Compilation() {}

  /** Returns {@code compiled}, {@code interpreted} or {@code unknown}. */
  static String ofThisProcess() {
    if ("Dalvik".equals(System.getProperty("java.vm.name"))) {
      return onAndroid(KernelFile.lines(new File("/proc/self/maps")));
    }
    return System.getProperty("java.vm.info", "").startsWith("interpreted")
        ? "interpreted"
        : "compiled";
  }

  /** Android maps either the code that it compiled from the jar beforehand, or a JIT's cache. */
  static String onAndroid(List<String> mappings) {
    for (String mapping : mappings) {
      if (mapping.contains("runner.jar@classes.dex")
          || mapping.contains("jit-cache")
          || mapping.contains("jit-code-cache")) {
        return "compiled";
      }
    }
    return mappings.isEmpty() ? "unknown" : "interpreted";
  }
}
