package eacc.runner.trial;

/**
 * Who talks to whom over the shared channel. It holds no rate.
 *
 * @param owner the group owner, through which the members' transfers pass
 * @param imitated whether eacc imitates the channel, which can then be slow but cannot break
 */
public record Group(int owner, Source source, boolean imitated) {
  /** Where the source stands. */
  public enum Source {
    MEMBER,
    ON_THE_CHANNEL,
    OFF_THE_CHANNEL
  }
}
