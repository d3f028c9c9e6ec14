package eacc.runner.workload;

import eacc.runner.trial.Options;
import java.util.Arrays;
import java.util.Collections;
import java.util.List;

/** The workload {@code command}: the settings of the user's program. Internal to eacc. */
public final class Command implements Workload {
  public static final String NAME = "command";

  /** The option that lists files. The host turns it into their names, one to a line. */
  public static final String SHIP = "ship";

  private static final long USUAL_TIMEOUT_MILLIS = 60_000;

  private final int packetBytes;
  private String line = "";
  private boolean keepRunning;
  private String shipped = "";
  private long timeoutMillis;

  Command(int packetBytes) {
    this.packetBytes = packetBytes;
  }

  /** What a runner's folder calls a shipped file. */
  public static String shippedFile(int index) {
    return "shipped-" + index;
  }

  @Override
  public void configure(Options options) {
    line = options.text(NAME, "a shell command that reads a task and writes its result");
    keepRunning = options.flag("keep-running", false);
    shipped = options.text(SHIP, "files to copy into the command's folder");
    timeoutMillis = options.millis("timeout", "60s, or half the duration if that is less");
  }

  public String line() {
    return line;
  }

  public boolean keepRunning() {
    return keepRunning;
  }

  public List<String> shipped() {
    return shipped.isEmpty() ? Collections.emptyList() : Arrays.asList(shipped.split("\n", -1));
  }

  /** How long a task may take. By default, a command that hangs is named before the trial ends. */
  public long timeoutMillis(long trialMillis) {
    return timeoutMillis > 0 ? timeoutMillis : Math.min(USUAL_TIMEOUT_MILLIS, trialMillis / 2);
  }

  @Override
  public Shape shape() {
    return new Shape(1, packetBytes, 0, true);
  }

  @Override
  public int process(long index, byte[] in, int inAt, byte[] out, int outAt) {
    throw new UnsupportedOperationException("a command takes whole tasks");
  }
}
