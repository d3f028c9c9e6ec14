/** Made-up testbeds and a trial's figures, which the policies' tests and the benchmarks share. */
@NullMarked
package eacc.analysis.simulator.bench;

import org.jspecify.annotations.NullMarked;
