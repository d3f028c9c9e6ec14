package eacc.cli.config;

/** The bounds on input. They keep a mistake from taking all memory; docs/yaml.md states them. */
final class Limits {
  static final int FILE_BYTES = 1 << 20;
  static final int LINE_LENGTH = 1 << 16;
  static final int NESTING = 32;
  static final int EXPANDED_VALUES = 250_000;
  static final int DEVICES = 1_000;
  static final int EVENTS = 1_000;
  static final int EXPECTATIONS = 1_000;
  static final int CONDITIONS = 10_000;
  static final int TRIALS = 100_000;

  /** Devices and events, summed over all conditions: what a manifest must hold. */
  static final int CONDITION_PARTS = 250_000;

  static final int PACKET_BYTES = 64 << 10;
  static final int NAME_LENGTH = 64;
  static final int SAMPLES = 1_000_000;

  private Limits() {}
}
