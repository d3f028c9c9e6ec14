package eacc.analysis.report.reading;

import eacc.analysis.keys.Quantities;
import eacc.analysis.model.Condition;
import eacc.analysis.model.DeviceInfo;
import eacc.analysis.model.Kind;
import eacc.analysis.model.Network;
import eacc.analysis.results.MergedResults;
import java.util.List;
import java.util.function.Function;
import java.util.stream.Collectors;
import java.util.stream.Stream;

/**
 * What a figure was obtained on. Every heading, caption and table takes its words from here.
 *
 * @param channelModel for a program, such as {@code wifi}; empty if nothing imitates the channel
 * @param channel for a person, such as {@code on the ideal model}; may be empty
 */
public record Origin(Kind kind, String channelModel, String channel) {
  public static Origin of(MergedResults results, Condition condition) {
    Kind kind = results.manifest().kind();
    for (DeviceInfo device : results.devices().values()) {
      if (device.lab() != null) {
        String standard = device.lab().standard();
        return new Origin(kind, "ns-3 lab " + standard, "in the ns-3 lab with " + standard);
      }
    }
    Network network = condition.testbed().network();
    boolean imitated =
        kind == Kind.SIMULATED
            ? network.rate() != null || network.measuredRate() != null
            : network.rate() != null && condition.testbed().shaped();
    String bound =
        network.lowerBound() == null
            ? ""
            : "for a channel of at least " + Quantities.format(network.lowerBound());
    if (imitated) {
      return new Origin(
          kind,
          network.model().label(),
          "on " + network.imitation() + (bound.isEmpty() ? "" : ", " + bound));
    }
    if (kind != Kind.SIMULATED) {
      return new Origin(kind, "", bound);
    }
    boolean limitedLinks =
        network.cellRate() != null
            || condition.testbed().devices().stream()
                .anyMatch(d -> d.link().rate() != null || d.link().trace() != null);
    return new Origin(
        kind, "", limitedLinks ? "on links of limited rate" : "on an unlimited channel");
  }

  /** Of a figure that shows all of these outcomes, which are of one study. */
  public static Origin of(List<Outcome> outcomes) {
    List<Origin> all =
        outcomes.stream()
            .flatMap(
                o -> o.random() && !o.measured().isEmpty() ? o.testbeds().stream() : Stream.of(o))
            .map(Outcome::origin)
            .toList();
    return new Origin(all.get(0).kind(), each(all, Origin::channelModel), channels(all));
  }

  /** Channels that differ only in their queues name their model once. */
  private static String channels(List<Origin> origins) {
    String text = each(origins, Origin::channel);
    int with = text.indexOf(" with ");
    boolean oneModel = !each(origins, Origin::channelModel).contains(" or ");
    return with > 0 && oneModel ? text.replace(" or " + text.substring(0, with), " or") : text;
  }

  /** Such as {@code simulated on the ideal model}. */
  public String words() {
    return (kind.label() + " " + channel).strip();
  }

  /** Such as {@code NAME (simulated) on the ideal model}. */
  public String heading(String name) {
    return (name + " (" + kind.label() + ") " + channel).stripTrailing();
  }

  /** Such as {@code ideal or wifi}. */
  public static String each(List<Origin> origins, Function<Origin, String> part) {
    return origins.stream()
        .map(part)
        .filter(text -> !text.isEmpty())
        .distinct()
        .collect(Collectors.joining(" or "));
  }
}
