package eacc.runner.control;

/** What both ends of the control conversation agree on. docs/architecture.md lists the messages. */
public final class Protocol {
  /** Raised whenever a message or a data frame changes. */
  public static final int VERSION = 2;

  /** Starts each line of the runner's, since Android's runtime prints warnings in between. */
  public static final String PREFIX = "eacc: ";

  private Protocol() {}
}
