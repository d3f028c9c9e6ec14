/** The companion app: what Android lets only an app do, through its public API alone. */
@NullMarked
package eacc.companion;

import org.jspecify.annotations.NullMarked;
