package eacc.analysis.model;

import static eacc.analysis.model.Trait.FAR_END;
import static eacc.analysis.model.Trait.MEASURED;
import static eacc.analysis.model.Trait.OR_NONE;
import static eacc.analysis.model.Trait.SHAPED;

import eacc.analysis.model.Key.Form;
import org.jspecify.annotations.Nullable;

/** A device's link from the source. The key {@code link} takes {@code none}, a rate or a trace. */
public record SourceLink(
    @Key(name = "link", doc = "", form = Form.PRESENCE, is = OR_NONE) boolean present,
    @Key(
            name = "link",
            doc = "Caps what it gets from the source; none for no link.",
            is = {OR_NONE, SHAPED, FAR_END})
        @Nullable Rate rate,
    @Key(
            doc = "The chance that its link is ON in each 20 ms; by default the network's.",
            form = Form.CHANCE,
            is = {SHAPED, FAR_END})
        @Nullable Double availability,
    @Key(
            name = "measured.link",
            doc = "What it gets from the source.",
            is = {SHAPED, MEASURED})
        @Nullable Rate measuredRate,
    @Key(name = "link", doc = "") @Nullable RateTrace trace)
    implements Copyable<SourceLink> {

  public static final SourceLink UNCAPPED = new SourceLink(true, null, null, null, null);
  public static final SourceLink NONE = UNCAPPED.with(SourceLink::present, false);
}
