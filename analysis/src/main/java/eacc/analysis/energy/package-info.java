/** Energy from battery traces. */
@NullMarked
package eacc.analysis.energy;

import org.jspecify.annotations.NullMarked;
