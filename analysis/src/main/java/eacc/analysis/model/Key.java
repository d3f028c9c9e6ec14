package eacc.analysis.model;

import java.lang.annotation.ElementType;
import java.lang.annotation.Retention;
import java.lang.annotation.RetentionPolicy;
import java.lang.annotation.Target;

/**
 * Declares a record's component as a key of the YAML. Reading, refusing, sweeping, writing,
 * comparing and the schema all follow from this. The default is the component's value in the
 * record's {@code DEFAULT}.
 *
 * <p>A component that is itself such a record holds that record's keys. Without this annotation,
 * those keys stand beside the others. On a record, it describes a group such as {@code measured}.
 */
@Retention(RetentionPolicy.RUNTIME)
@Target({ElementType.METHOD, ElementType.TYPE})
public @interface Key {
  /** What it means, for an editor to show. */
  String doc();

  /** By default the component's, as in {@code wifi-rate}. A dot puts it into a group. */
  String name() default "";

  Form form() default Form.OF_ITS_TYPE;

  /** The least and the most of a plain number, or of a time in seconds. */
  double[] range() default {};

  /** A regular expression that a text must match. */
  String like() default "";

  /** What a refusal suggests, for a key that is required or has a pattern. */
  String example() default "";

  Trait[] is() default {};

  /** How a value is typed, where the component's type does not say. */
  enum Form {
    OF_ITS_TYPE,
    RATE,
    SECONDS,
    PERCENT,
    CHANCE,
    JOULES,
    WATTS,
    VOLTS,
    CELSIUS,
    JOULES_PER_BIT,
    WIFI_CHANNEL,
    /** The name of a whole power model. */
    PHONE,
    /** A remark or a command, of several lines perhaps. */
    TEXT,
    /** What another program gets as an argument. */
    ARGUMENT,
    LOGIN,
    /** Relative to the file that names it, and held as an absolute path. */
    PATH,
    /** True unless the value is {@code none}. */
    PRESENCE,
    /** True for {@code random}, false for {@code beginning}. */
    START
  }
}
