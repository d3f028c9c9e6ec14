/**
 * Reads lines of numbers, as meters print them and traces hold them. Whatever cannot be read throws
 * {@link java.lang.IllegalArgumentException} with a remedy.
 */
@NullMarked
package eacc.analysis.columns;

import org.jspecify.annotations.NullMarked;
