package eacc.runner.trial;

import static org.assertj.core.api.Assertions.assertThat;

import eacc.runner.control.Message;
import java.util.List;
import java.util.Map;
import net.jqwik.api.ForAll;
import net.jqwik.api.Property;
import net.jqwik.api.constraints.IntRange;
import org.junit.jupiter.api.Test;

class SpecFormatTest {
  @Property(seed = "1", tries = 100)
  void aSpecSurvivesTheTripToADeviceWhateverItsNames(
      @ForAll @IntRange(min = 1, max = 0xD7FF) int letter) {
    List<TrialSpec.Member> members = Specs.group(1.5e6, 30, 1);
    members.add(
        Specs.member(
            "a =\n%+" + (char) letter, true, null, 50, new EnergyRule(10, 1e6, 20, 3600.0)));
    TrialSpec spec =
        Specs.trial(
            "eacc",
            "linear",
            3,
            Specs.sized(700, 1.5),
            members,
            12L,
            new TrialSpec.Change(5, 2, 20.0, 1e5, true, false, false));

    String line = new Message("prepare").with("spec", SpecFormat.format(spec)).toString();

    assertThat(line).matches("[ -~]+");
    assertThat(SpecFormat.parse(Message.parse(line + "\r").text("spec"))).isEqualTo(spec);
  }

  @Test
  void soDoItsTracesTasksOptionsAndPlugins() {
    TrialSpec.ComputeTrace trace = new TrialSpec.ComputeTrace(RateSteps.parse("5,0,9,70"), 3);
    TrialSpec.Member member =
        new TrialSpec.Member(
            "r1",
            false,
            true,
            1e6,
            null,
            false,
            EnergyRule.DEFAULT,
            PowerModel.NEXUS_5,
            2e7,
            Double.POSITIVE_INFINITY,
            trace);
    Distribution spread = new Distribution(Distribution.Shape.UNIFORM, List.of(0.5, 2.0));
    TaskSpec tasks =
        new TaskSpec(
            null,
            List.of(new TaskSpec.Input("a b.jpg", 7)),
            spread,
            null,
            Distribution.fixed(3),
            1,
            null);
    TrialSpec spec =
        new TrialSpec(
            "mine",
            "command",
            -1,
            2,
            1,
            Parameters.DEFAULTS,
            5e5,
            0,
            List.of(member),
            List.of(new TrialSpec.Flow(0, 2, null, false, tasks)),
            List.of(),
            Map.of("command", "xz -9", "ship", ""),
            new Group(0, Group.Source.OFF_THE_CHANNEL, true),
            new PluginClass("a.Mine$B", "mine.jar"),
            null);
    assertThat(SpecFormat.parse(SpecFormat.format(spec))).isEqualTo(spec);
  }
}
