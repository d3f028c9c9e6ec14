/** The one way in which the host reaches a device, whatever lies between. */
@NullMarked
package eacc.cli.device;

import org.jspecify.annotations.NullMarked;
