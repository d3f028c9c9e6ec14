/** Users' commands, which never outlive the process that starts them. */
@NullMarked
package eacc.runner.process;

import org.jspecify.annotations.NullMarked;
