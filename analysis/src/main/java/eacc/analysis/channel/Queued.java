package eacc.analysis.channel;

import org.jspecify.annotations.Nullable;

/** What can stand in a {@link Line}, and in one at a time. */
abstract class Queued<T> {
  @Nullable T behind;
}
