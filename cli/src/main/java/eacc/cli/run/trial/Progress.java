package eacc.cli.run.trial;

import java.io.Closeable;
import java.io.Console;
import java.io.PrintWriter;
import java.time.Duration;
import java.util.Locale;
import org.jspecify.annotations.Nullable;

/** Shows how far a run is: a bar on a terminal, and plain lines elsewhere. Thread-safe. */
public final class Progress implements Closeable {
  private static final int WIDTH = 78;
  private static final int BAR_WIDTH = 30;
  private static final int MOST_LINES = 10;
  private static final Duration BRIEF = Duration.ofSeconds(5);

  private final PrintWriter err;
  private final String name;
  private final int total;
  private final TimeLeft timeLeft;
  private final boolean terminal;
  private int done;
  private int lastLineDone;
  private boolean closed;
  private long lastLineNanos = System.nanoTime();

  public Progress(PrintWriter err, String name, int done, int total, TimeLeft timeLeft) {
    this.err = err;
    this.name = name;
    this.done = done;
    this.total = total;
    this.timeLeft = timeLeft;
    terminal = isTerminal(System.console()) && !"dumb".equals(System.getenv("TERM"));
    drawBar();
  }

  /** Prints a line that stays. */
  public synchronized void say(String line) {
    if (terminal) {
      err.print("\r" + " ".repeat(WIDTH) + "\r");
    }
    err.println(line);
    drawBar();
  }

  /**
   * Counts a trial. Off a terminal it gets a line if it has an {@code outcome}, or if there has
   * been none for a while and for a tenth of the trials.
   */
  public synchronized void step(@Nullable String outcome) {
    done++;
    if (terminal) {
      drawBar();
    } else if (outcome != null
        || (System.nanoTime() - lastLineNanos > BRIEF.toNanos()
            && (long) MOST_LINES * (done - lastLineDone) >= total)) {
      lastLineDone = done;
      lastLineNanos = System.nanoTime();
      String left = done == total ? "" : " (" + left() + ")";
      say("[" + done + "/" + total + "] " + (outcome == null ? name : outcome) + left);
    }
  }

  @Override
  public synchronized void close() {
    closed = true;
    if (terminal) {
      err.println();
    }
  }

  /** Such as {@code 45 s}, {@code 12 min} or {@code 3 h 05 min}. */
  public static String words(Duration time) {
    long seconds = time.plusMillis(500).toSeconds();
    long minutes = (seconds + 30) / 60;
    if (seconds < 120) {
      return seconds + " s";
    }
    return minutes < 120
        ? minutes + " min"
        : String.format(Locale.ROOT, "%d h %02d min", minutes / 60, minutes % 60);
  }

  /** Java 22 and later may give a console without a terminal, and have a method that tells. */
  private static boolean isTerminal(@Nullable Console console) {
    try {
      return console != null && (Boolean) Console.class.getMethod("isTerminal").invoke(console);
    } catch (ReflectiveOperationException olderJava) {
      return true;
    }
  }

  /** After Ctrl-C a trial may still end, too late to be shown. */
  private void drawBar() {
    if (terminal && !closed) {
      int filled = (int) ((long) BAR_WIDTH * done / total);
      String bar = "[" + "=".repeat(filled) + " ".repeat(BAR_WIDTH - filled) + "] ";
      String line = bar + done + "/" + total + "  " + (done == total ? "" : left());
      err.print("\r" + line + " ".repeat(Math.max(0, WIDTH - line.length())));
    }
    err.flush();
  }

  private String left() {
    return timeLeft.estimate().map(time -> words(time) + " left").orElse("");
  }
}
