/** The failures that the user is told about without a stack trace, each with its exit code. */
@NullMarked
package eacc.cli.failure;

import org.jspecify.annotations.NullMarked;
