/** Who does how much. Policies are pure logic: no sockets, threads, clock or declared rates. */
@NullMarked
package eacc.runner.policy;

import org.jspecify.annotations.NullMarked;
