package eacc.analysis.model;

import java.util.Map;
import org.jspecify.annotations.Nullable;

/**
 * A claim about mean rates that decides the exit code. It must hold for each receiver in each
 * condition of {@code policy} that {@code where} selects.
 *
 * @param where labels by column: {@code workload}, {@code helpers}, {@code receiver} or a varied
 *     path
 * @param relativeTo another policy or {@code optimum}, which makes the bounds factors of that; if
 *     null, the bounds are in Mbps
 */
public record Expectation(
    String policy,
    Map<String, String> where,
    @Nullable String relativeTo,
    @Nullable Double atLeast,
    @Nullable Double atMost) {}
