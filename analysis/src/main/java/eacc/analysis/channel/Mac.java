package eacc.analysis.channel;

/** How the senders on one channel share its airtime. */
interface Mac {
  /** Told of bytes that have finished their last crossing. */
  interface Exit {
    void crossed(int link, boolean back, long bytes);
  }

  void offer(int link, long bytes);

  /**
   * Takes one write against a link's direction.
   *
   * @param messageLoad the airtime of its policies' messages, in bytes at the channel's rate
   */
  void offerBack(int link, long bytes, double messageLoad, Exit exit);

  /** Carries what a span allows. It lies within one slot, unless the MAC is {@link #idle}. */
  void carry(long fromMicros, long toMicros, Exit exit);

  boolean idle();
}
