package eacc.analysis.keys;

import java.util.function.Function;

/**
 * A kind of value, such as a rate.
 *
 * @param reading throws {@link IllegalArgumentException} with a remedy
 * @param writing gives the standard spelling, which reads back as the same value
 * @param schema the JSON Schema of the standard spelling; empty if no single value will do
 */
public record ValueForm<T>(
    Function<String, T> reading, Function<T, String> writing, String schema) {
  public T read(String typed) {
    return reading.apply(typed);
  }

  public String write(T value) {
    return writing.apply(value);
  }

  /** The standard spelling of what was typed. */
  public String respell(String typed) {
    return write(read(typed));
  }

  /** The same form with a reading that knows more, such as the names of the devices. */
  public ValueForm<T> readBy(Function<String, T> narrower) {
    return new ValueForm<>(narrower, writing, schema);
  }

  /** The same spelling for a value of another type. */
  public <U> ValueForm<U> as(Function<T, U> to, Function<U, T> from) {
    return new ValueForm<>(reading.andThen(to), from.andThen(writing), schema);
  }

  /** The same form, which an editor should also accept in another shape. */
  public ValueForm<T> or(String otherSchema) {
    return new ValueForm<>(reading, writing, "{\"anyOf\": [" + schema + ", " + otherSchema + "]}");
  }
}
