package eacc.analysis.model;

import java.io.Serializable;
import org.jspecify.annotations.Nullable;

/** A record that can be copied with one change, so that no copy has to list its components. */
public interface Copyable<R extends Record> {
  /** A reference to an accessor, such as {@code Device::weight}. */
  interface Accessor<R, T> extends Serializable {
    @Nullable T of(R record);
  }

  @SuppressWarnings("unchecked") // Each record names itself as R.
  default <T> R with(Accessor<R, T> accessor, @Nullable T value) {
    return Records.with((R) this, Records.name(accessor), value);
  }
}
