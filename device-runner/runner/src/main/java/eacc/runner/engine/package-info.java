/**
 * A device's queues and accounts, without bytes, sockets or a clock. The runner and the simulator
 * both drive these classes, each from one thread, with times in microseconds since the start.
 */
@NullMarked
package eacc.runner.engine;

import org.jspecify.annotations.NullMarked;
