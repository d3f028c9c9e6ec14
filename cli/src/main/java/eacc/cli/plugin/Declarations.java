package eacc.cli.plugin;

import eacc.analysis.model.BadInputException;
import eacc.analysis.model.Plugin;
import eacc.analysis.model.UnitOutput;
import eacc.cli.plugin.PluginEntry.Contract;
import eacc.runner.plugin.Guard;
import eacc.runner.plugin.Instances;
import eacc.runner.plugin.PluginFault;
import eacc.runner.trial.Group;
import eacc.runner.trial.Options;
import eacc.runner.trial.Parameters;
import eacc.runner.trial.PluginClass;
import eacc.runner.trial.TrialSpec;
import eacc.runner.workload.Shape;
import eacc.runner.workload.Workload;
import java.io.File;
import java.io.IOException;
import java.io.UncheckedIOException;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import org.jspecify.annotations.Nullable;

/**
 * What a policy or a workload says about itself when it is made and configured.
 *
 * @param options what each one takes and its default, in words, by name
 * @param alpha null for a policy, and for a workload whose output varies by an unstated ratio
 */
record Declarations(Map<String, String> options, @Nullable Double alpha) {
  private static final double ROUNDING = 0.01;

  /** What is asked. The plug-in is null for one that is built in. */
  record Question(
      Contract contract,
      String name,
      @Nullable Plugin plugin,
      Parameters parameters,
      Map<String, String> values) {}

  /** What a workload says of a file. */
  record FileCheck(@Nullable String refusal, @Nullable UnitOutput output) {}

  static Declarations of(Question question) {
    TrialSpec spec = spec(question, List.of());
    Options options = new Options(question.values());
    return guarded(
        spec,
        () -> {
          if (question.contract() == Contract.POLICY) {
            Instances.policy(spec, spec.parameters(), options);
            return new Declarations(options.declared(), null);
          }
          Double alpha = alpha(question.name(), Instances.workload(spec, options));
          return new Declarations(options.declared(), alpha);
        });
  }

  static FileCheck check(Question question, File file) {
    TrialSpec spec = spec(question, List.of(new TrialSpec.Flow(0, 1, file.length(), false, null)));
    return guarded(
        spec,
        () -> {
          Workload workload = Instances.workload(spec, new Options(question.values()));
          try {
            return new FileCheck(null, UnitOutput.check(workload, file));
          } catch (IOException e) {
            return new FileCheck(Objects.requireNonNullElse(e.getMessage(), e.toString()), null);
          }
        });
  }

  private static <T> T guarded(TrialSpec spec, Guard.Task<T> task) {
    try {
      return Guard.prepare(spec, task);
    } catch (PluginFault e) {
      throw new BadInputException(String.valueOf(e.getMessage()), e);
    } catch (IOException e) {
      throw new UncheckedIOException(e);
    }
  }

  /** A trial without devices, which is enough to make the one instance. */
  private static TrialSpec spec(Question question, List<TrialSpec.Flow> flows) {
    Plugin plugin = question.plugin();
    PluginClass code =
        plugin == null
            ? null
            : new PluginClass(plugin.className(), PluginCache.jar(plugin).toString());
    boolean policy = question.contract() == Contract.POLICY;
    String name = question.name();
    return new TrialSpec(
        name,
        name,
        0,
        0,
        0,
        question.parameters(),
        null,
        0,
        List.of(),
        flows,
        List.of(),
        Map.of(),
        new Group(0, Group.Source.MEMBER, false),
        policy ? code : null,
        policy ? null : code);
  }

  private static @Nullable Double alpha(String name, Workload workload) {
    Shape shape = workload.shape();
    if (shape != null && shape.inUnits()) {
      // Its input gives the size of every result.
      return null;
    } else if (shape == null
        || shape.packets() < 1
        || shape.inputBytes() < 1
        || shape.outputBytes() < 1) {
      throw new PluginFault(
          "workload", name, "has the shape " + shape + "; each size must be 1 or more");
    }
    double stated = workload.alpha();
    double most = (double) shape.outputBytes() / shape.inputBytes();
    if (Double.isNaN(stated)) {
      return shape.variable() ? null : Double.valueOf(most);
    }
    double least = shape.variable() ? 0 : most * (1 - ROUNDING);
    if (stated <= least || stated > most * (1 + ROUNDING)) {
      String allowed = (shape.variable() ? "above 0 and at most " : "") + most;
      throw new PluginFault(
          "workload", name, "states an alpha of " + stated + ", but by its shape it is " + allowed);
    }
    return shape.variable() ? stated : most;
  }
}
