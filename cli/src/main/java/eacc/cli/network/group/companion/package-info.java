/** The host's side of the companion app: installing it, starting it and commanding it. */
@NullMarked
package eacc.cli.network.group.companion;

import org.jspecify.annotations.NullMarked;
