package eacc.runner.battery;

import org.jspecify.annotations.Nullable;

/** Tells a gauge's values from the placeholders that vendors give for "unknown". */
final class Readings {
  private Readings() {}

  static @Nullable Long whole(@Nullable String text) {
    if (text == null) {
      return null;
    }
    try {
      long value = Long.parseLong(text.trim());
      return value == Integer.MIN_VALUE || value == Long.MIN_VALUE ? null : Long.valueOf(value);
    } catch (NumberFormatException e) {
      return null;
    }
  }

  static @Nullable Double percent(@Nullable Long level, @Nullable Long scale) {
    long full = scale == null ? 100 : scale;
    if (level == null || full <= 0 || level < 0 || level > full) {
      return null;
    }
    return 100.0 * level / full;
  }

  /**
   * No battery is below 1 V or above 100 V, so unlike a current, one voltage shows its unit. Whole
   * volts are too coarse to use.
   */
  static @Nullable Double millivolts(@Nullable Long raw) {
    double millivolts = raw == null ? 0 : raw > 100_000 ? raw / 1000.0 : (double) raw;
    return millivolts < 1_000 || millivolts > 100_000 ? null : Double.valueOf(millivolts);
  }

  static @Nullable Double celsius(@Nullable Long tenths) {
    return tenths == null || tenths < -500 || tenths > 1500 ? null : Double.valueOf(tenths / 10.0);
  }

  /** A working battery may have a counter that stays at 0. */
  static @Nullable Long charge(@Nullable Long raw) {
    return raw == null || raw == 0 ? null : raw;
  }
}
