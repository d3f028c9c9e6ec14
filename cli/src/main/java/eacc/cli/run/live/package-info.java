/** Trials on devices, in real time. */
@NullMarked
package eacc.cli.run.live;

import org.jspecify.annotations.NullMarked;
