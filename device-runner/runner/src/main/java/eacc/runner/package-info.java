/** The headless program that runs on every device. */
@NullMarked
package eacc.runner;

import org.jspecify.annotations.NullMarked;
