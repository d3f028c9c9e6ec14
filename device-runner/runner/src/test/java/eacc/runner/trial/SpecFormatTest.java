package eacc.runner.trial;

import static org.assertj.core.api.Assertions.assertThat;

import eacc.runner.control.Message;
import java.util.List;
import net.jqwik.api.ForAll;
import net.jqwik.api.Property;
import net.jqwik.api.constraints.IntRange;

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
}
