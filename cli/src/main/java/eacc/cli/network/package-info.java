/** Bringing devices onto one network, and linking them for a trial. */
@NullMarked
package eacc.cli.network;

import org.jspecify.annotations.NullMarked;
