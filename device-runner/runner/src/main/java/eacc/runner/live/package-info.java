/** A trial in real time, on this device's sockets, files and clock. */
@NullMarked
package eacc.runner.live;

import org.jspecify.annotations.NullMarked;
