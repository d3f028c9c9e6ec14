package eacc.analysis.simulator.optimum;

import eacc.analysis.model.Condition;
import java.util.List;

/** What to find the optimum of; see {@link Optimum#of(Condition, double, List, boolean)}. */
record Problem(Condition condition, double alpha, List<Long> seeds, boolean relaying) {}
