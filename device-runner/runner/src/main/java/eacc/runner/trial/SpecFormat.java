package eacc.runner.trial;

import eacc.runner.control.Message;
import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import org.jspecify.annotations.Nullable;

/** A {@link TrialSpec} as text: one message on each line. */
public final class SpecFormat {
  private SpecFormat() {}

  public static String format(TrialSpec spec) {

    PluginClass policy = spec.policyClass();
    PluginClass workload = spec.workloadClass();
    StringBuilder text = new StringBuilder();
    text.append(
        new Message("trial")
            .with("policy", spec.policy())
            .with("workload", spec.workload())
            .with("seed", spec.seed())
            .with("duration", spec.durationMicros())
            .with("warmup", spec.warmupMicros())
            .with("arrivals", spec.arrivalBitsPerSecond())
            .with("source", spec.source())
            .with("owner", spec.group().owner())
            .with("placed", spec.group().source().name())
            .with("imitated", spec.group().imitated())
            .with("policy-class", policy == null ? null : policy.className())
            .with("policy-jar", policy == null ? null : policy.jar())
            .with("workload-class", workload == null ? null : workload.className())
            .with("workload-jar", workload == null ? null : workload.jar()));
    Message parameters = new Message("parameters");
    for (Parameter parameter : Parameter.values()) {
      parameters.with(parameter.key(), spec.parameters().get(parameter));
    }
    text.append('\n').append(parameters);
    for (TrialSpec.Member n : spec.nodes()) {
      TrialSpec.ComputeTrace trace = n.computeTrace();
      text.append('\n')
          .append(
              new Message("node")
                  .with("name", n.name())
                  .with("helps", n.helps())
                  .with("linked", n.linked())
                  .with("compute", n.computeBitsPerSecond())
                  .with("steps", trace == null ? null : trace.steps().toString())
                  .with("from", trace == null ? null : Long.valueOf(trace.startMicros()))
                  .with("percent", n.percent())
                  .with("modelled", n.modelledBattery())
                  .with("threshold", n.rule().thresholdPercent())
                  .with("cap", n.rule().capBitsPerSecond())
                  .with("reserve", n.rule().reservePercent())
                  .with("horizon", n.rule().horizonSeconds())
                  .with("capacity", n.power().capacityJoules())
                  .with("idle", n.power().idleWatts())
                  .with("processor", n.power().processorWatts())
                  .with("radio", n.power().radioJoulesPerBit())
                  .with("wifi", n.power().wifi().activeWatts())
                  .with("wifi-tail", n.power().wifi().tailSeconds())
                  .with("wifi-rate", finite(n.wifiBitsPerSecond()))
                  .with("cellular", n.power().cellular().activeWatts())
                  .with("cellular-tail", n.power().cellular().tailSeconds())
                  .with("cellular-rate", finite(n.cellularBitsPerSecond())));
    }
    for (TrialSpec.Flow f : spec.flows()) {
      text.append('\n')
          .append(
              new Message("flow")
                  .with("receiver", f.receiver())
                  .with("weight", f.weight())
                  .with("bytes", f.fileBytes())
                  .with("audience", f.audience())
                  .with("tasks", f.tasks() == null ? null : TaskFormat.format(f.tasks())));
    }
    for (TrialSpec.Change c : spec.changes()) {
      text.append('\n')
          .append(
              new Message("change")
                  .with("us", c.micros())
                  .with("node", c.node())
                  .with("percent", c.percent())
                  .with("compute", c.computeBitsPerSecond())
                  .with("leave", c.leave())
                  .with("kill", c.kill())
                  .with("goes", Boolean.FALSE.equals(c.present()))
                  .with("enters", Boolean.TRUE.equals(c.present())));
    }
    for (Map.Entry<String, String> option : spec.options().entrySet()) {
      text.append('\n')
          .append(
              new Message("option").with("name", option.getKey()).with("value", option.getValue()));
    }
    return text.toString();
  }

  /** Reads what {@link #format} wrote, or throws {@link IllegalArgumentException}. */
  public static TrialSpec parse(String text) {
    String[] lines = text.split("\n", -1);
    List<TrialSpec.Member> nodes = new ArrayList<>();
    List<TrialSpec.Flow> flows = new ArrayList<>();
    List<TrialSpec.Change> changes = new ArrayList<>();
    Map<String, String> options = new LinkedHashMap<>();
    Parameters parameters = Parameters.DEFAULTS;
    for (int i = 1; i < lines.length; i++) {
      Message m = Message.parse(lines[i]);
      switch (m.type()) {
        case "parameters" -> parameters = parameters(m);
        case "node" -> nodes.add(member(m));
        case "option" -> options.put(m.text("name"), m.text("value"));
        case "flow" -> flows.add(flow(m));
        case "change" ->
            changes.add(
                new TrialSpec.Change(
                    m.whole("us"),
                    m.integer("node"),
                    m.optionalNumber("percent"),
                    m.optionalNumber("compute"),
                    m.flag("leave"),
                    m.flag("kill"),
                    (m.flag("goes") || m.flag("enters"))
                        ? Boolean.valueOf(m.flag("enters"))
                        : null));
        default -> throw new IllegalArgumentException("unknown line \"" + m.type() + "\"");
      }
    }
    Message m = Message.parse(lines[0]);

    return new TrialSpec(
        m.text("policy"),
        m.text("workload"),
        m.whole("seed"),
        m.whole("duration"),
        m.whole("warmup"),
        parameters,
        m.optionalNumber("arrivals"),
        m.integer("source"),
        nodes,
        flows,
        changes,
        options,
        new Group(m.integer("owner"), Group.Source.valueOf(m.text("placed")), m.flag("imitated")),
        plugin(m, "policy"),
        plugin(m, "workload"));
  }

  private static TrialSpec.Flow flow(Message m) {
    String tasks = m.optionalText("tasks");
    return new TrialSpec.Flow(
        m.integer("receiver"),
        m.number("weight"),
        m.optionalWhole("bytes"),
        m.flag("audience"),
        tasks == null ? null : TaskFormat.parse(tasks));
  }

  private static @Nullable PluginClass plugin(Message m, String kind) {
    String name = m.optionalText(kind + "-class");
    return name == null ? null : new PluginClass(name, m.text(kind + "-jar"));
  }

  private static Parameters parameters(Message m) {
    Parameters parameters = Parameters.DEFAULTS;
    for (Parameter parameter : Parameter.values()) {
      parameters = parameters.with(parameter, m.number(parameter.key()));
    }
    return parameters;
  }

  private static TrialSpec.Member member(Message m) {
    String steps = m.optionalText("steps");
    return new TrialSpec.Member(
        m.text("name"),
        m.flag("helps"),
        m.flag("linked"),
        m.optionalNumber("compute"),
        m.optionalNumber("percent"),
        m.flag("modelled"),
        new EnergyRule(
            m.number("threshold"),
            m.optionalNumber("cap"),
            m.number("reserve"),
            m.optionalNumber("horizon")),
        new PowerModel(
            m.number("capacity"),
            m.number("idle"),
            m.number("processor"),
            m.number("radio"),
            new PowerModel.Radio(m.number("wifi"), m.number("wifi-tail")),
            new PowerModel.Radio(m.number("cellular"), m.number("cellular-tail"))),
        orInfinite(m.optionalNumber("wifi-rate")),
        orInfinite(m.optionalNumber("cellular-rate")),
        steps == null ? null : new TrialSpec.ComputeTrace(RateSteps.parse(steps), m.whole("from")));
  }

  private static @Nullable Double finite(double rate) {
    return Double.isInfinite(rate) ? null : Double.valueOf(rate);
  }

  private static double orInfinite(@Nullable Double rate) {
    return rate == null ? Double.POSITIVE_INFINITY : rate;
  }
}
