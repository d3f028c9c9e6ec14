package eacc.analysis.model;

import java.math.BigDecimal;
import java.util.Objects;
import java.util.Optional;
import java.util.regex.Pattern;
import org.jspecify.annotations.Nullable;

/** The sentence in a source's note by which a calibration says that the channel may be faster. */
public final class LowerBound {
  private static final Pattern SENTENCE =
      Pattern.compile(" ?Calibration found a channel of (at least [0-9.]+ Mbps)\\.");

  private LowerBound() {}

  /** A note with the sentence for this rate in place of any earlier one; for null, with none. */
  public static @Nullable String noted(@Nullable String note, @Nullable Rate bound) {
    String text = SENTENCE.matcher(Objects.toString(note, "")).replaceAll("");
    if (bound != null) {
      String mbps = BigDecimal.valueOf(bound.mbps()).stripTrailingZeros().toPlainString();
      text += " Calibration found a channel of at least " + mbps + " Mbps.";
    }
    return text.isBlank() ? null : text.strip();
  }

  /** Such as {@code at least 2 Mbps}; empty if the testbed's channel is known or set. */
  public static Optional<String> of(Testbed testbed) {
    return SENTENCE
        .matcher(Objects.toString(testbed.source().note(), ""))
        .results()
        .findFirst()
        .map(sentence -> sentence.group(1));
  }
}
