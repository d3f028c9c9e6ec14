package eacc.runner.policy.adaptive;

/**
 * The constants of {@code eacc-adaptive}, whose model is in docs/adaptive.md. In each round:
 *
 * <pre>
 *   sum(cost[station] * packets[station]) &lt;= length, with equality if the channel is full
 *   room = capacity * length + GAIN * (capacity * target - queue), for each resource
 *   maximise sum(weight * utility(rate)), with no resource given more than its room
 * </pre>
 */
final class Model {
  /** A round lasts this times a power of two, so rounds of any two lengths end together. */
  static final long SHORTEST_ROUND_MICROS = 25_000;

  /** A transfer's turns and report take up to 1 ms of airtime, which is 5 % of this. */
  static final double TRANSFER_SECONDS = 0.02;

  /** Its headers, report and part-filled frame take about 250 bytes, which is 5 % of this. */
  static final int TRANSFER_BYTES = 5000;

  /** Fewer transfers count as this many, since each round has overheads of its own. */
  static final int FEWEST_TRANSFERS = 3;

  /** Below this load, the channel has room and no cost can be what holds traffic back. */
  static final double BUSY = 0.5;

  /** On such a channel, overheads may take this many times as much. */
  static final double ROOMY_SAVING = 4;

  /** A round holds this many of the largest lumps that arrive, or its counts would say little. */
  static final int ROUND_LUMPS = 4;

  /** A processor's queue, as a share of a round: enough to work on while reports are under way. */
  static final double QUEUE_SHARE = 0.5;

  /** The network's queue: short, so that light transfers finish before the tail. */
  static final double NETWORK_QUEUE_SHARE = 0.3;

  /** Beside another download, TCP keeps its share only with several delays' worth to send. */
  static final double DELAY_FACTOR = 3;

  /** The share of an error that one round corrects. Its effect shows only two rounds later. */
  static final double GAIN = 0.3;

  /** The share of a round that is its tail: late enough for light transfers to have finished. */
  static final double TAIL_SHARE = 0.125;

  /** A cycle has this many rounds, with at most one drain, which then costs about 1 %. */
  static final int CYCLE_ROUNDS = 16;

  /** The most rounds between probes. A useless helper's probe and its after-effects last a few. */
  static final int PROBE_ROUNDS = 4 * CYCLE_ROUNDS;

  /** The share of a round that a probe adds, and of the queue that a drain leaves. Above noise. */
  static final double PROBE_SHARE = 0.25;

  /** The error of a round's counts, as a share. Whole frames and turns make them coarse. */
  static final double NOISE = 0.1;

  /** The error of a full round's load, and of a tail's or one with a missing report. */
  static final double USUAL_ERROR = 0.04;

  static final double DOUBTFUL_ERROR = 0.2;

  /** The chance that a round only seemed full, and by how much such a round usually misleads. */
  static final double FALSE_ALARM = 0.15;

  static final double ALARM_SIZE = 0.3;

  /** The chance that a device whose packets wait has moved away, and of any other surprise. */
  static final double MOVE = 0.04;

  static final double RARE = 0.01;

  /** The accounts of the costs that are kept. */
  static final int ACCOUNTS = 4;

  /** A helper's cost counts as this many standard deviations less than its estimate. */
  static final double OPTIMISM = 0.5;

  /** How much a cost may change unseen in a round, as a share. */
  static final double DRIFT = 0.03;

  /** While the channel is full, a link's limit rises by this share a round, as it may be false. */
  static final double LINK_GROWTH = 0.15;

  /** The logarithm of the factor by which stations' costs usually differ: about 1.8. */
  static final double SPREAD = 0.6;

  /** How far an idle cost returns to the mean in a round: what keeps drift within the spread. */
  static final double FORGETTING = DRIFT * DRIFT / (2 * SPREAD * SPREAD);

  /** How much too early an arrival may seem, since clocks differ. */
  static final long JITTER_MICROS = 1000;

  /** A download may grow to this multiple of its best pace, which bounds a wrong guess. */
  static final double GROWTH = 4;

  /** A receiver's first burst, sent blindly: a small file whole, and TCP's first round trips. */
  static final int FIRST_BYTES = 1 << 16;

  /** A helper's first burst, and a processor's least queue: one packet in work, and the next. */
  static final int FEWEST_PACKETS = 2;

  /** A first report is about 100 bytes. Some frames take this many times as long to cross. */
  static final int FIRST_WAIT_FACTOR = 50;

  /** Receivers' own downloads keep this share of a round, whatever queue the helpers have built. */
  static final double OWN_SHARE = 0.25;

  /** A helper's packet counts as this much of the receiver's own, since it costs more energy. */
  static final double HELP_VALUE = 0.9;

  /** Straight lines replace a utility. The nearest corners are this factor from the last rate. */
  static final double NEAREST_CORNER = 1.04;

  /** The corners on each side. Each is the cube of the one before, so the last is at 2.9. */
  static final int CORNERS = 4;

  /** A helper needs this many rounds: to download, to process, to pass on, and one in queues. */
  static final int HELP_ROUNDS = 4;

  /** A helper passes on this much without waiting for the round's end, to spare its memory. */
  static final int LARGE_BURST_BYTES = 1 << 18;

  /** The least time between the runner's own reports, as under the other policies. */
  static final long QUIET_MICROS = 1_000_000;

  private Model() {}
}
