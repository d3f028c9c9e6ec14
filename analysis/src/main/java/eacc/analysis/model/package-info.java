/** Testbeds and experiments, resolved and valid. A results folder's manifest holds these. */
@NullMarked
package eacc.analysis.model;

import org.jspecify.annotations.NullMarked;
