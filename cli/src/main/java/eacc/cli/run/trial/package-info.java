/** What every kind of run does with a trial: count it, interrupt it and save it. */
@NullMarked
package eacc.cli.run.trial;

import org.jspecify.annotations.NullMarked;
