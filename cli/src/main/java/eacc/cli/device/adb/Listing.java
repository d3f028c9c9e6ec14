package eacc.cli.device.adb;

import com.fasterxml.jackson.annotation.JsonProperty;
import com.fasterxml.jackson.core.json.JsonWriteFeature;
import com.fasterxml.jackson.databind.json.JsonMapper;
import eacc.analysis.report.tables.Table;
import eacc.runner.log.LogEntry.BatterySample;
import java.io.IOException;
import java.util.ArrayList;
import java.util.List;
import java.util.Locale;
import java.util.Objects;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/** The attached phones, as text for people and as JSON for scripts. */
public final class Listing {
  private static final String UNKNOWN = "-";

  record Item(
      String serial,
      String state,
      @Nullable String model,
      @Nullable String android,
      Charge battery) {}

  record Charge(
      @Nullable Long percent,
      @Nullable Boolean charging,
      @JsonProperty("voltage_mv") @Nullable Long millivolts,
      @JsonProperty("temperature_c") @Nullable Double celsius) {

    static Charge of(@Nullable BatterySample sample) {
      if (sample == null) {
        return new Charge(null, null, null, null);
      }
      String power = sample.power();
      return new Charge(
          round(sample.percent()),
          power == null ? null : Boolean.valueOf(!power.equals("battery")),
          round(sample.millivolts()),
          sample.celsius());
    }

    private static @Nullable Long round(@Nullable Double value) {
      return value == null ? null : Long.valueOf(Math.round(value));
    }
  }

  private Listing() {}

  public static String json(List<Attached> phones) throws IOException {
    List<Item> items =
        phones.stream()
            .map(
                p ->
                    new Item(p.serial(), p.state(), p.model(), p.android(), Charge.of(p.battery())))
            .toList();
    JsonMapper mapper = JsonMapper.builder().enable(JsonWriteFeature.ESCAPE_NON_ASCII).build();
    return items.isEmpty()
        ? "[]"
        : mapper.writerWithDefaultPrettyPrinter().writeValueAsString(items);
  }

  public static List<String> table(List<Attached> phones) {
    return new Table<>(phones)
        .text("SERIAL", Attached::serial)
        .text("STATE", Attached::state)
        .text("MODEL", phone -> Objects.requireNonNullElse(phone.model(), UNKNOWN))
        .text("ANDROID", phone -> Objects.requireNonNullElse(phone.android(), UNKNOWN))
        .text("BATTERY", phone -> battery(phone.battery()))
        .plain()
        .lines()
        .toList();
  }

  /** A line for each phone that is not ready, or that is another entry's phone over again. */
  public static List<String> notes(List<Attached> phones) {
    List<Attached> distinct = Phones.distinct(phones);
    List<String> notes = new ArrayList<>();
    for (Attached phone : phones) {
      Stream.ofNullable(phone.problem()).forEach(notes::add);
      for (Attached kept : distinct) {
        if (!kept.equals(phone) && Objects.equals(kept.identity(), phone.identity())) {
          notes.add(phone.serial() + " is the same phone as " + kept.serial() + ". Use only one");
        }
      }
    }
    return notes;
  }

  /** Such as {@code 80 %, 28.5 C, on usb power}. */
  public static String battery(@Nullable BatterySample sample) {
    List<String> parts = new ArrayList<>();
    if (sample != null && sample.percent() != null) {
      parts.add(Math.round(sample.percent()) + " %");
    }
    if (sample != null && sample.celsius() != null) {
      parts.add(String.format(Locale.ROOT, "%.1f C", sample.celsius()));
    }
    if (sample != null && sample.power() != null) {
      parts.add("on " + sample.power() + " power");
    }
    return parts.isEmpty() ? UNKNOWN : String.join(", ", parts);
  }
}
