package eacc.runner.trial;

/** Random numbers that depend on their inputs alone, and so are equal on every device. */
public final class Seeds {
  private Seeds() {}

  /** Returns 64 well-mixed bits for the {@code index}th draw from {@code seed}. */
  public static long draw(long seed, long index) {
    return mix(mix(seed) + (index + 1) * 0x9E3779B97F4A7C15L);
  }

  /** Like {@link #draw}, in [0, 1). */
  public static double uniform(long seed, long index) {
    return (draw(seed, index) >>> 11) * 0x1.0p-53;
  }

  /** SplitMix64's finaliser. */
  private static long mix(long bits) {
    long x = (bits ^ (bits >>> 30)) * 0xBF58476D1CE4E5B9L;
    x = (x ^ (x >>> 27)) * 0x94D049BB133111EBL;
    return x ^ (x >>> 31);
  }
}
