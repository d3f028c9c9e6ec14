/** The host's end of the conversation with a runner. */
@NullMarked
package eacc.cli.session;

import org.jspecify.annotations.NullMarked;
