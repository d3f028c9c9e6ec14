/** How {@code eacc-adaptive} places tasks. It uses only what a plug-in can. */
@NullMarked
package eacc.runner.policy.placing;

import org.jspecify.annotations.NullMarked;
