/** What a device records during a trial. */
@NullMarked
package eacc.runner.log;

import org.jspecify.annotations.NullMarked;
