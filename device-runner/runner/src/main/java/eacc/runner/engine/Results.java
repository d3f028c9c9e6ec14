package eacc.runner.engine;

import org.jspecify.annotations.Nullable;

/**
 * The results of consecutive packets, all of one size. Every packet has one result, which may be
 * empty, so that a count is all that an acknowledgement needs. Internal to eacc.
 *
 * @param bytes of all of them together, without headers
 * @param piece the piece that a single result completes, if any
 */
public record Results(int count, long bytes, @Nullable Piece piece) {}
