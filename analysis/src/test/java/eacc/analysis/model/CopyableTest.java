package eacc.analysis.model;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatIllegalArgumentException;

import java.time.Duration;
import org.junit.jupiter.api.Test;

class CopyableTest {
  private static final Event EVENT =
      new Event(Duration.ofSeconds(1), "h1", 20.0, null, true, false, false, null, null);

  @Test
  void aCopyDiffersOnlyInTheNamedComponent() {
    assertThat(EVENT.with(Event::kill, true).with(Event::batteryPercent, null))
        .isEqualTo(
            new Event(Duration.ofSeconds(1), "h1", null, null, true, true, false, null, null));
  }

  @Test
  void whatIsNoComponentIsRefusedAndNotIgnored() {
    assertThatIllegalArgumentException().isThrownBy(() -> EVENT.with(Event::changesChannel, true));
    assertThatIllegalArgumentException().isThrownBy(() -> EVENT.with(event -> event.kill(), true));
  }
}
