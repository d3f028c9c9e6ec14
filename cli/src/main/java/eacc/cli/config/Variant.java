package eacc.cli.config;

import eacc.cli.config.sweep.PathValue;
import java.util.List;

/**
 * One item under {@code policy}.
 *
 * @param name the policy's own, unless the user has given another
 * @param own the parameters and options that only it has
 */
record Variant(String name, String policy, List<PathValue> own) {}
