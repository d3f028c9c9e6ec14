package eacc.cli.plugin;

import eacc.analysis.model.Plugin;
import eacc.runner.policy.Policy;
import eacc.runner.workload.Workload;
import java.util.Locale;

/** A class that was found among the plug-ins' files. */
record PluginEntry(Contract contract, Plugin plugin) {
  /** What it implements. */
  enum Contract {
    POLICY(Policy.class),
    WORKLOAD(Workload.class);

    final Class<?> type;

    Contract(Class<?> type) {
      this.type = type;
    }

    String word() {
      return name().toLowerCase(Locale.ROOT);
    }
  }

  String format() {
    return String.join(" ", contract.name(), plugin.name(), plugin.className(), plugin.sha256());
  }

  static PluginEntry parse(String line) {
    String[] words = line.split(" ", -1);
    return new PluginEntry(
        Contract.valueOf(words[0]), new Plugin(words[1], words[2], words[3], null));
  }
}
