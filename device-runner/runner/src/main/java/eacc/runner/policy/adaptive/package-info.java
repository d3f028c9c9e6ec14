/** The policy eacc-adaptive. */
@NullMarked
package eacc.runner.policy.adaptive;

import org.jspecify.annotations.NullMarked;
