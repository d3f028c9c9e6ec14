/** The results folder: what a run saves and a report reads. */
@NullMarked
package eacc.analysis.results;

import org.jspecify.annotations.NullMarked;
