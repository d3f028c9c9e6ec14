/** Virtual devices: runner processes on the host itself. */
@NullMarked
package eacc.cli.device.local;

import org.jspecify.annotations.NullMarked;
