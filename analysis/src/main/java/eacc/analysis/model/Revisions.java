package eacc.analysis.model;

/**
 * The revisions of what runs under every policy. Trials of different revisions are never pooled, so
 * raise one with any change that alters measurements. {@code RevisionsTest} fails until you do.
 */
public final class Revisions {
  /** Of the engine, which devices and the simulator share. Earlier releases recorded 1 and 2. */
  public static final int ENGINE = 5;

  /** Of the simulator, and of the channel that it shares with the host's relay. */
  public static final int CHANNEL = 1;

  private Revisions() {}
}
