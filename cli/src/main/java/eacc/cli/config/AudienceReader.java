package eacc.cli.config;

import static eacc.cli.config.keys.ExperimentKeys.AUDIENCE;
import static eacc.cli.config.keys.ExperimentKeys.FILES;

import eacc.analysis.keys.Words;
import eacc.analysis.model.Device;
import eacc.analysis.model.InputFile;
import eacc.analysis.model.Testbed;
import eacc.cli.config.keys.Fields;
import eacc.cli.config.yaml.YamlNode.Scalar;
import eacc.runner.plugin.Policies;
import java.util.List;
import java.util.Map;

/** Reads {@code audience}. */
final class AudienceReader {
  private AudienceReader() {}

  /** The members among these devices, in the testbed's order. */
  static List<String> read(
      Fields experiment, Testbed devices, Map<String, InputFile> files, List<String> policies) {
    if (!experiment.has(AUDIENCE)) {
      return List.of();
    }
    List<String> receivers = Device.names(devices.receivers());
    boolean all =
        experiment.node(AUDIENCE) instanceof Scalar word && word.text().equalsIgnoreCase("all");
    List<String> named =
        all ? receivers : experiment.values(AUDIENCE, typed -> member(typed, devices), List.of());
    List<String> members = receivers.stream().filter(named::contains).toList();
    if (members.stream().filter(files::containsKey).map(files::get).distinct().count() > 1) {
      experiment.refuse(FILES, "the audience wants one file; name it for one member only");
    }
    for (String policy : policies) {
      if (Policies.simulationOnly(policy)) {
        experiment.refuse(AUDIENCE, policy + " cannot schedule an audience; use eacc in its place");
      }
    }
    return members;
  }

  private static String member(String typed, Testbed devices) {
    String name = Words.oneOf(Device.names(devices.devices())).apply(typed);
    if (!devices.device(name).role().receives()) {
      throw new IllegalArgumentException(
          name + " is no receiver; give it \"role: receiver\", or leave it out");
    }
    return name;
  }
}
