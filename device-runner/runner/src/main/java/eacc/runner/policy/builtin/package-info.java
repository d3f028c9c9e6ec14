/** The paper's policies and the baselines. */
@NullMarked
package eacc.runner.policy.builtin;

import org.jspecify.annotations.NullMarked;
