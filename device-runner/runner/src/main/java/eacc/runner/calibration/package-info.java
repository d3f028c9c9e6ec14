/** What calibration runs on devices. */
@NullMarked
package eacc.runner.calibration;

import org.jspecify.annotations.NullMarked;
