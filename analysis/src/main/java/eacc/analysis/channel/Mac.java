package eacc.analysis.channel;

/** How the senders on one channel share its airtime. */
interface Mac {
  /** Told of bytes that have finished their last crossing. */
  interface Exit {
    void crossed(int link, long bytes);
  }

  void offer(int link, long bytes);

  /** Uses airtime up, for a report of so many bytes at the channel's rate. */
  void charge(double bytes, int crossings);

  /** Carries what a span allows. It lies within one slot, unless the MAC is {@link #idle}. */
  void carry(long fromMicros, long toMicros, Exit exit);

  boolean idle();
}
