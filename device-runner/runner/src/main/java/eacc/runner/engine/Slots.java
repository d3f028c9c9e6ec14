package eacc.runner.engine;

/** The slots of one of a device's roles. */
final class Slots {
  /** Under load, slots are made up late, but not after this long. */
  static final long CATCH_UP_MICROS = 250_000;

  private final long micros;

  /** When the next slot starts. */
  long next;

  Slots(long micros) {
    this.micros = micros;
  }

  /** Starts the next slot, and returns true, if it is due. */
  boolean advance(long now) {
    if (next < now - CATCH_UP_MICROS) {
      next = now - now % micros;
    }
    if (next > now) {
      return false;
    }
    next += micros;
    return true;
  }

  /** Gives up every slot that has started by now. */
  void skip(long now) {
    next = now - now % micros + micros;
  }
}
