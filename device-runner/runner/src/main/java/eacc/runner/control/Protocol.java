package eacc.runner.control;

/**
 * What both ends of the control conversation agree on.
 *
 * <p>The host starts {@code eacc.runner.Main DIRECTORY}, and talks to it over stdin and stdout, one
 * message to a line. The runner's lines start with {@code eacc: }. Each request gets the reply
 * {@code ok} or {@code error text=...}.
 *
 * <p>The runner first says {@code hello protocol= build= java= pid=}, or {@code busy owner=} if
 * another runner holds the directory. It ends when its stdin closes, or after two minutes of
 * silence.
 *
 * <ul>
 *   <li>{@code claim owner=}: Records who uses the device.
 *   <li>{@code clock}: Reads the monotonic clock. The reply has {@code nanos=}.
 *   <li>{@code listen address=}: Opens the data port. The reply has {@code port=}.
 *   <li>{@code addresses}: Lists the IPv4 addresses. The reply has {@code list=}.
 *   <li>{@code nonce}: Gives this process's random name. The reply has {@code nonce=}.
 *   <li>{@code probe address= port= nonce=}: Reaches the runner of that name. The reply has {@code
 *       micros=}.
 *   <li>{@code trace address= port= nonce= [local=]}: Finds the interfaces that lead to it. The
 *       reply has {@code in= out=}.
 *   <li>{@code describe}: Tells how the code runs, and each link's interface. The reply has {@code
 *       code=}, links.
 *   <li>{@code hash file=}, {@code delete file=}, {@code load file=}: Hashes or deletes a file, or
 *       loads a plug-in. The reply has {@code sha256=}.
 *   <li>{@code gauge [companion=]}, {@code battery}: Selects the real battery; reads it. The reply
 *       has {@code entry=}.
 *   <li>{@code capture command=}, {@code end-captures}: Starts and ends captures. The reply has
 *       {@code file=}.
 *   <li>{@code prepare node= token= spec=}: Sets a trial up.
 *   <li>{@code dial from= to= address= port= [local=]}: Opens a link; either end may dial.
 *   <li>{@code await}: Waits up to 10 s for all links.
 *   <li>{@code start nanos=}: Starts the trial at that time.
 *   <li>{@code stop}: Ends it, and completes {@code trial.log}.
 * </ul>
 *
 * <p>A runner says {@code done}, unasked, when its time is up or every file has arrived. After an
 * error, a lost device or a stall of over a second, {@code failed text=} comes first. The source
 * reads flow {@code k} from {@code input-k}, and a receiver writes {@code received.bin}.
 */
public final class Protocol {
  /** Raised whenever a message or a data frame changes. */
  public static final int VERSION = 2;

  /** Starts each line of the runner's, since Android's runtime prints warnings in between. */
  public static final String PREFIX = "eacc: ";

  /** Starts the text of a failure that is an {@link Error}, which another attempt would repeat. */
  public static final String CRASHED = "the runner crashed: ";

  private Protocol() {}
}
