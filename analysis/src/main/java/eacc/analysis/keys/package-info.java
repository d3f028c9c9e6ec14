/** The keys of the YAML, and how their values are read and written. Internal. */
@NullMarked
package eacc.analysis.keys;

import org.jspecify.annotations.NullMarked;
