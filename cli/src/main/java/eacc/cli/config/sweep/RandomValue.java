package eacc.cli.config.sweep;

import eacc.analysis.keys.Section;
import eacc.analysis.keys.Setting;
import eacc.analysis.keys.Spelling;
import eacc.analysis.keys.Words;
import eacc.cli.config.keys.Fields;
import eacc.cli.config.keys.Limits;
import eacc.cli.config.yaml.Place;
import eacc.cli.config.yaml.YamlNode;
import eacc.cli.config.yaml.YamlNode.Entry;
import eacc.cli.config.yaml.YamlNode.Mapping;
import eacc.cli.config.yaml.YamlNode.Scalar;
import eacc.cli.config.yaml.YamlNode.Sequence;
import eacc.runner.trial.Distribution;
import eacc.runner.trial.Distribution.Shape;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.function.Function;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/**
 * A distribution as it is written in place of a setting's value. What it draws is YAML again, so it
 * gets every check that a written value does.
 *
 * @param written its bounds, its mean or its choices
 * @param scale null for {@code one-of}, whose distribution is one of positions in the list
 */
public record RandomValue(
    Place place, Distribution distribution, List<YamlNode> written, @Nullable NumberScale scale) {
  private static final List<String> SHAPES = Stream.of(Shape.values()).map(Words::of).toList();

  /** Few enough to read in a table. The rounded value is the one that runs. */
  private static final int DIGITS = 4;

  /** An exponential has no bounds, so it is checked for all but this share at either end. */
  private static final double TAIL = 1e-4;

  /** The word for its shape, if it has the form of a distribution. */
  static Optional<String> shapeOf(Mapping node) {
    return node.entries().size() == 1
        ? Spelling.match(node.entries().get(0).key(), SHAPES)
        : Optional.empty();
  }

  /** Whether the node is a distribution, or can only be an attempt at one. */
  static boolean isMeant(YamlNode node, Setting<?> setting, List<String> workloads) {
    if (!(node instanceof Mapping mapping)) {
      return false;
    }
    Section inner = setting.inner();
    List<String> keys = inner == null ? List.of() : inner.withWorkloads(workloads).keys();
    return mapping.entries().stream()
        .filter(entry -> Spelling.match(entry.key(), keys).isEmpty())
        .anyMatch(
            entry ->
                Spelling.nearest(entry.key(), SHAPES).isPresent()
                    || (setting.takesValue() && entry.value() instanceof Sequence));
  }

  /** Fails with {@link IllegalArgumentException}. */
  static RandomValue of(Mapping node, SettingPath path, Map<String, String> options) {
    if (node.entries().size() > 1) {
      throw new IllegalArgumentException(
          "a distribution is one key, as in {uniform: [LEAST, MOST]}; remove the others");
    }
    Entry entry = node.entries().get(0);
    String word = Words.oneOf(SHAPES).apply(entry.key());
    Shape shape = List.of(Shape.values()).get(SHAPES.indexOf(word));
    List<YamlNode> written = entry.value().asList();
    if (shape == Shape.ONE_OF) {
      if (!(entry.value() instanceof Sequence)
          || written.isEmpty()
          || written.size() > Limits.CHOICES) {
        throw new IllegalArgumentException(
            "one-of takes a list of 1 to "
                + Words.grouped(Limits.CHOICES)
                + " values; write {one-of: [A, B]}");
      }
      List<Double> positions = IntStream.range(0, written.size()).asDoubleStream().boxed().toList();
      return new RandomValue(entry.place(), new Distribution(shape, positions), written, null);
    }
    if (shape == Shape.EXPONENTIAL && written.size() != 1) {
      throw new IllegalArgumentException("exponential takes one value; write {exponential: MEAN}");
    }
    if (shape != Shape.EXPONENTIAL && written.size() != 2) {
      throw new IllegalArgumentException(
          word + " needs two bounds; write {" + word + ": [LEAST, MOST]}");
    }
    NumberScale scale = NumberScale.of(path, written, options);
    List<Double> numbers = scale.numbers();
    if (numbers.get(0) > numbers.get(numbers.size() - 1)) {
      throw new IllegalArgumentException("its bounds are reversed; put the lower one first");
    }
    if (shape != Shape.UNIFORM && numbers.get(0) <= 0) {
      throw new IllegalArgumentException(
          word + " needs values above 0; raise " + scale.text(numbers.get(0)));
    }
    if (scale.whole()
        && shape != Shape.EXPONENTIAL
        && numbers.stream().anyMatch(n -> n != Math.rint(n))) {
      throw new IllegalArgumentException("it takes whole numbers; round the bounds");
    }
    return new RandomValue(entry.place(), new Distribution(shape, numbers), written, scale);
  }

  /**
   * Reads a value or a distribution that a trial draws from many times; null if absent or refused.
   */
  public static @Nullable Distribution read(
      Fields fields, Setting<?> setting, Function<String, Double> reading) {
    if (!(fields.node(setting) instanceof Mapping node)) {
      Double value = fields.readBy(setting, reading);
      return value == null ? null : Distribution.fixed(value);
    }
    try {
      if (node.entries().isEmpty()) {
        throw new IllegalArgumentException("it is empty; write one value or a distribution");
      }
      RandomValue random = of(node, SettingPath.of(setting), Map.of());
      List<Double> values = new ArrayList<>();
      for (YamlNode value : random.written) {
        if (!(value instanceof Scalar scalar)) {
          throw new IllegalArgumentException("its values must be plain amounts; write each as one");
        }
        values.add(reading.apply(scalar.text()));
      }
      return new Distribution(random.distribution.shape(), List.copyOf(values));
    } catch (IllegalArgumentException e) {
      fields.refuse(setting, String.valueOf(e.getMessage()));
      return null;
    }
  }

  /** What it draws for a share in [0, 1). */
  YamlNode at(double share) {
    if (scale == null) {
      return written.get((int) distribution.quantile(share));
    }
    if (scale.whole()) {
      return amount(scale, (double) distribution.wholeQuantile(share));
    }
    double exact = distribution.quantile(share);
    if (distribution.shape() == Shape.EXPONENTIAL) {
      return amount(scale, scale.rounded(exact, DIGITS, exact));
    }
    double least = distribution.values().get(0);
    double most = distribution.values().get(1);
    return amount(
        scale, Math.max(least, Math.min(most, scale.rounded(exact, DIGITS, most - least))));
  }

  /** The median, or the first choice. */
  YamlNode typical() {
    return at(scale == null ? 0 : 0.5);
  }

  /** The least and the most that it draws, or every choice. */
  List<YamlNode> extremes() {
    if (scale == null) {
      return written;
    }
    if (distribution.shape() == Shape.EXPONENTIAL) {
      return List.of(at(TAIL), at(1 - TAIL));
    }
    return distribution.values().stream().map(bound -> amount(scale, bound)).toList();
  }

  /** What the results call a value that it has drawn. All its times are in one unit. */
  String label(SettingPath path, YamlNode drawn) {
    if (scale != null) {
      return ((Scalar) drawn).text();
    }
    return Labels.inOneUnit(
            Stream.concat(Stream.of(drawn), written.stream())
                .map(n -> Labels.label(path, n))
                .toList())
        .get(0);
  }

  private YamlNode amount(NumberScale unit, double number) {
    return new Scalar(place, unit.text(number));
  }
}
