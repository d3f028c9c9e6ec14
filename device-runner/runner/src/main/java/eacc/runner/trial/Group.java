package eacc.runner.trial;

/**
 * Who talks to whom over the shared channel. It holds no rate.
 *
 * @param owner the group owner, through which the members' transfers pass
 */
public record Group(int owner, Source source) {
  /** Where the source stands. */
  public enum Source {
    MEMBER,
    ON_THE_CHANNEL,
    OFF_THE_CHANNEL
  }
}
