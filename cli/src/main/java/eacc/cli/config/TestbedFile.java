package eacc.cli.config;

import com.fasterxml.jackson.databind.node.ArrayNode;
import com.fasterxml.jackson.databind.node.JsonNodeFactory;
import com.fasterxml.jackson.databind.node.ObjectNode;
import com.fasterxml.jackson.databind.node.TextNode;
import eacc.analysis.keys.KeyValue;
import eacc.analysis.model.Device;
import eacc.analysis.model.Network;
import eacc.analysis.model.Testbed;
import eacc.analysis.model.Trait;
import eacc.cli.config.keys.ExperimentKeys;
import eacc.cli.config.sweep.Draw;
import eacc.cli.config.sweep.SettingWalk;
import eacc.cli.config.sweep.Sweep;
import eacc.cli.config.yaml.InputPaths;
import eacc.cli.config.yaml.Problems;
import eacc.cli.config.yaml.YamlNode;
import eacc.cli.config.yaml.YamlNode.Entry;
import eacc.cli.config.yaml.YamlNode.Mapping;
import eacc.cli.config.yaml.YamlText;
import eacc.cli.config.yaml.YamlTree;
import eacc.cli.plugin.Plugins;
import eacc.runner.trial.Distribution;
import java.nio.file.Path;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/** A testbed as YAML. */
public final class TestbedFile {
  private TestbedFile() {}

  /**
   * Reads a testbed, or the testbed of an experiment. Of a random one, it gives the typical one.
   *
   * @throws BadInputException with all that is wrong
   */
  public static Testbed read(Path file) {
    return read(file, true);
  }

  /** Like {@link #read}, for a testbed that is to be measured, and so cannot be random. */
  public static Testbed fixed(Path file) {
    return read(file, false);
  }

  private static Testbed read(Path file, boolean mayBeRandom) {
    Problems problems = new Problems();
    YamlNode tree = tree(file, problems);
    Testbed testbed = null;
    if (tree != null) {
      Entry only = new Entry(tree.place(), ExperimentKeys.TESTBED.key(), tree);
      SettingWalk walk = new SettingWalk(Plugins.shippedWorkloads(), Map.of());
      Draw draw =
          new Draw(new Mapping(tree.place(), List.of(only)), walk, new Draw.Typical(), problems);
      for (Sweep random : mayBeRandom ? List.<Sweep>of() : draw.possible()) {
        problems.add(
            random.place(),
            random.name()
                + " is random; write one value, or save one seed's testbed with eacc plan --seed");
      }
      testbed = of(draw, new RecordReader(null), problems);
    }
    problems.throwIfAny();
    return Objects.requireNonNull(testbed);
  }

  /** Returns null if it has reported that the devices are not all there. */
  static @Nullable Testbed of(Draw draw, RecordReader records, Problems problems) {
    YamlNode testbed = draw.tree().at(ExperimentKeys.TESTBED.key());
    return new TestbedReader(records, problems).read(Objects.requireNonNull(testbed));
  }

  /** Returns YAML that reads back as the same testbed. It leaves defaults out. */
  public static String write(Testbed testbed) {
    ObjectNode root = JsonNodeFactory.instance.objectNode().put("name", testbed.name());
    Network network = testbed.network();
    put(root.putObject("network"), KeyValue.in(network, Network.of(network.model())));
    for (Device device : testbed.devices()) {
      put(
          root.withObjectProperty("devices").putObject(device.name()),
          KeyValue.in(device, Device.DEFAULT));
    }
    return YamlText.of(root);
  }

  private static void put(ObjectNode start, List<KeyValue> values) {
    for (KeyValue value : values) {
      ObjectNode holder = start;
      for (String key : value.path().subList(0, value.path().size() - 1)) {
        holder = holder.withObjectProperty(key);
      }
      if (value.is(Trait.LIST) && value.text().contains(", ")) {
        Stream.of(value.text().split(", ")).forEach(holder.putArray(value.key())::add);
      } else if (value.value() instanceof Distribution && value.text().startsWith("{")) {
        String[] words = value.text().replaceAll("[{}\\[\\]]", "").split("[:,] ");
        ArrayNode amounts = holder.putObject(value.key()).putArray(words[0]);
        Stream.of(words).skip(1).forEach(amounts::add);
      } else {
        holder.put(value.key(), value.text());
      }
    }
  }

  /** Returns a YAML scalar that reads back as this text. */
  public static String quoted(String text) {
    return YamlText.of(TextNode.valueOf(text)).strip();
  }

  static @Nullable YamlNode tree(Path file, Problems problems) {
    Mapping root = YamlTree.read(file, problems);
    YamlNode inner = root.get("testbed");
    return inner == null ? root : referredTo(inner, problems);
  }

  /** What an experiment's {@code testbed} holds or names; null if that has been reported. */
  static @Nullable YamlNode referredTo(YamlNode value, Problems problems) {
    if (value instanceof Mapping) {
      return value;
    }
    String remedy = "name one file, or write the testbed in place";
    if (value instanceof YamlNode.Scalar name && !name.blank()) {
      try {
        Mapping root = YamlTree.read(InputPaths.existing(name.place(), name.text()), problems);
        return root.get("testbed") instanceof Mapping inPlace ? inPlace : root;
      } catch (IllegalArgumentException e) {
        remedy = e.getMessage();
      }
    }
    problems.add(value.place(), "testbed in the experiment: " + remedy);
    return null;
  }
}
