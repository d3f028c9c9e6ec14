/** Linux devices, and phones attached to another computer, reached over SSH. */
@NullMarked
package eacc.cli.device.ssh;

import org.jspecify.annotations.NullMarked;
