/**
 * Loads a trial's policy and workload, and names the one that fails. Internal: not for plug-ins to
 * use.
 */
@NullMarked
package eacc.runner.plugin;

import org.jspecify.annotations.NullMarked;
