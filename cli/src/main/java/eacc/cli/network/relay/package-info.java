/** Carries a trial's links through the host, and through the emulated channel if it has one. */
@NullMarked
package eacc.cli.network.relay;

import org.jspecify.annotations.NullMarked;
