/** Readings of a device's real battery. */
@NullMarked
package eacc.runner.battery;

import org.jspecify.annotations.NullMarked;
