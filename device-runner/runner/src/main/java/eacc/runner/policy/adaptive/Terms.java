package eacc.runner.policy.adaptive;

/**
 * What {@link Adaptive}'s next round may use.
 *
 * @param airtime the budget, in packets of cost 1 a second
 * @param correctionSeconds the time over which an error is made good
 * @param othersSeconds how long packets wait behind another user's; usually 0
 * @param helpersPaused whether the receivers are to have only their own downloads
 */
record Terms(
    double airtime, double correctionSeconds, double othersSeconds, boolean helpersPaused) {}
