/** The computation that each packet needs before its receiver can use it. */
@NullMarked
package eacc.runner.workload;

import org.jspecify.annotations.NullMarked;
