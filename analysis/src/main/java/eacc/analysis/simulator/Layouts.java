package eacc.analysis.simulator;

import eacc.analysis.model.Condition;
import eacc.analysis.model.InputFile;
import eacc.runner.engine.FlowLayout;
import eacc.runner.engine.TaskLayout;
import eacc.runner.engine.UnitLayout;
import eacc.runner.trial.Seeds;
import eacc.runner.trial.TrialSpec;
import eacc.runner.workload.Shape;
import eacc.runner.workload.UnitWorkload;
import eacc.runner.workload.Workload;
import java.io.File;
import java.io.IOException;
import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import org.jspecify.annotations.Nullable;

/** Divides a trial's inputs as its source would, so that every piece has its true sizes. */
final class Layouts {
  private static final int MOST_REMEMBERED = 64;

  /** Dividing an input can take longer than simulating a trial. */
  private static final Map<String, UnitLayout> RECENT = new LinkedHashMap<>();

  private Layouts() {}

  /** Each flow's layout, for results of the given shape. */
  static List<FlowLayout> of(Condition condition, TrialSpec spec, Workload workload, Shape shape)
      throws IOException {
    if (spec.hasTasks()) {
      return List.copyOf(TaskLayout.of(spec));
    }
    List<FlowLayout> layouts = new ArrayList<>();
    for (TrialSpec.Flow flow : spec.flows()) {
      if (workload instanceof UnitWorkload units) {
        InputFile given = condition.files().get(spec.nodes().get(flow.receiver()).name());
        layouts.add(
            divide(spec, units, given, Seeds.draw(spec.seed(), spec.dataOf(layouts.size()))));
      } else {
        Long bytes = flow.fileBytes();
        layouts.add(
            new FlowLayout.Even(
                bytes == null ? FlowLayout.ENDLESS : shape.groupsIn(bytes), shape.outputBytes()));
      }
    }
    return layouts;
  }

  private static synchronized UnitLayout divide(
      TrialSpec spec, UnitWorkload workload, @Nullable InputFile given, long seed)
      throws IOException {
    int packetBytes = workload.shape().inputBytes();
    File file = given == null ? null : new File(given.path());
    String name = file == null ? "seed " + seed : given + " at " + file.lastModified();
    String key = spec.workload() + spec.workloadClass() + spec.options() + packetBytes + name;
    UnitLayout layout = RECENT.remove(key);
    if (layout == null) {
      try (UnitWorkload.Input input =
          file == null ? workload.generate(seed) : workload.open(file)) {
        layout = new UnitLayout(input, packetBytes, file == null);
      }
    }
    RECENT.put(key, layout);
    if (RECENT.size() > MOST_REMEMBERED) {
      RECENT.remove(RECENT.keySet().iterator().next());
    }
    return layout;
  }
}
