/**
 * Reads the YAML that users write into valid testbeds and experiments, or says what to mend. The
 * readers are here. They build on {@code sweep}, {@code keys}, {@code units} and {@code yaml}, each
 * of which uses only those after it.
 */
@NullMarked
package eacc.cli.config;

import org.jspecify.annotations.NullMarked;
