/** What state real devices were in during each trial. Internal to eacc. */
@NullMarked
package eacc.analysis.results.facts;

import org.jspecify.annotations.NullMarked;
