package eacc.analysis.simulator;

import eacc.analysis.model.Condition;
import eacc.analysis.model.InputFile;
import eacc.runner.engine.UnitLayout;
import eacc.runner.trial.Seeds;
import eacc.runner.trial.TrialSpec;
import eacc.runner.workload.UnitWorkload;
import eacc.runner.workload.Workload;
import java.io.File;
import java.io.IOException;
import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;

/** Divides a trial's inputs as its source would, so that every piece has its true sizes. */
final class UnitLayouts {
  private static final int MOST_REMEMBERED = 64;

  /** Dividing an input can take longer than simulating a trial. */
  private static final Map<String, UnitLayout> RECENT = new LinkedHashMap<>();

  private UnitLayouts() {}

  /** Each flow's layout; none unless the workload is in units. */
  static synchronized List<UnitLayout> of(Condition condition, TrialSpec spec, Workload workload)
      throws IOException {
    if (!(workload instanceof UnitWorkload units)) {
      return List.of();
    }
    int packetBytes = workload.shape().inputBytes();
    List<UnitLayout> layouts = new ArrayList<>();
    for (TrialSpec.Flow flow : spec.flows()) {
      InputFile given = condition.files().get(spec.nodes().get(flow.receiver()).name());
      File file = given == null ? null : new File(given.path());
      long seed = Seeds.draw(spec.seed(), layouts.size());
      String name = file == null ? "seed " + seed : given + " at " + file.lastModified();
      String key = spec.workload() + spec.workloadClass() + spec.options() + packetBytes + name;
      UnitLayout layout = RECENT.remove(key);
      if (layout == null) {
        try (UnitWorkload.Input input = file == null ? units.generate(seed) : units.open(file)) {
          layout = new UnitLayout(input, packetBytes);
        }
      }
      RECENT.put(key, layout);
      if (RECENT.size() > MOST_REMEMBERED) {
        RECENT.remove(RECENT.keySet().iterator().next());
      }
      layouts.add(layout);
    }
    return layouts;
  }
}
