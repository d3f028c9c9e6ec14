package eacc.cli.config.keys;

/** The bounds on input. They keep a mistake from taking all memory; docs/yaml.md states them. */
public final class Limits {
  public static final int DEVICES = 1_000;
  public static final int EVENTS = 1_000;

  /** That churn gives one trial, on average. */
  public static final int ABSENCES = 10_000;

  public static final int EXPECTATIONS = 1_000;
  public static final int CONDITIONS = 10_000;
  public static final int TRIALS = 100_000;

  /** Devices and events, summed over all conditions: what a manifest must hold. */
  public static final int CONDITION_PARTS = 250_000;

  /** Devices and events, summed over all drawn conditions: what is read before the first trial. */
  public static final int DRAWN_PARTS = 2_000_000;

  /** Of one {@code one-of}. */
  public static final int CHOICES = 1_000;

  public static final int NAME_LENGTH = 64;
  public static final int SAMPLES = 1_000_000;

  /** In one trial. Every device holds 16 bytes for each. */
  public static final int TASKS = 2_000_000;

  public static final int TASK_FILES = 10_000;

  private Limits() {}
}
