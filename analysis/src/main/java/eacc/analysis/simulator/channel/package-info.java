/** The radio, as a model that the simulator runs in virtual time and the relay in real time. */
@NullMarked
package eacc.analysis.simulator.channel;

import org.jspecify.annotations.NullMarked;
