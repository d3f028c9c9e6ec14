package eacc.runner.policy;

/**
 * A piece of work that one device must get whole. Times are microseconds since the trial's start.
 *
 * @param number from 0, in its flow's order of arrival
 * @param work a device takes a time in proportion to work x bytes
 * @param deadline when its result is due at its receiver; {@link Long#MAX_VALUE} if it has none
 */
public record Task(int flow, int number, int bytes, double work, long arrival, long deadline) {}
