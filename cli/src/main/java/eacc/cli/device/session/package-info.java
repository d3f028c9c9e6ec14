/** The host's end of the conversation with a runner. */
@NullMarked
package eacc.cli.device.session;

import org.jspecify.annotations.NullMarked;
