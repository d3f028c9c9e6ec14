package eacc.cli.run.trial;

import java.io.Closeable;
import java.io.Console;
import java.io.PrintWriter;
import java.time.Duration;
import java.util.Locale;
import java.util.function.Consumer;
import me.tongfei.progressbar.DelegatingProgressBarConsumer;
import me.tongfei.progressbar.ProgressBar;
import me.tongfei.progressbar.ProgressBarBuilder;
import me.tongfei.progressbar.ProgressBarStyle;
import org.jspecify.annotations.Nullable;

/** Shows how far a run is: a bar on a terminal, and plain lines elsewhere. Thread-safe. */
public final class Progress implements Closeable {
  private static final int WIDTH = 78;
  private static final int REDRAW_MILLIS = 200;
  private static final Duration BRIEF = Duration.ofSeconds(5);

  private final PrintWriter err;
  private final String name;
  private final int total;
  private final TimeLeft timeLeft;
  private final @Nullable ProgressBar bar;
  private int done;
  private volatile boolean closed;
  private long lastLineNanos = System.nanoTime();

  public Progress(PrintWriter err, String name, int done, int total, TimeLeft timeLeft) {
    this.err = err;
    this.name = name;
    this.done = done;
    this.total = total;
    this.timeLeft = timeLeft;
    boolean terminal = isTerminal(System.console()) && !"dumb".equals(System.getenv("TERM"));
    bar = terminal ? bar(done, total, this::draw).setExtraMessage(left()) : null;
  }

  /** Prints a line that stays. */
  public void say(String line) {
    synchronized (err) {
      err.println(bar == null ? line : "\r" + " ".repeat(WIDTH) + "\r" + line);
      err.flush();
    }
  }

  /**
   * Counts a trial. Off a terminal it gets a line if it has an {@code outcome}, or if there has
   * been none for a while.
   */
  public synchronized void step(@Nullable String outcome) {
    done++;
    if (bar != null) {
      bar.setExtraMessage(left()).step();
    } else if (outcome != null || System.nanoTime() - lastLineNanos > BRIEF.toNanos()) {
      lastLineNanos = System.nanoTime();
      String left = done == total ? "" : " (" + left() + ")";
      say("[" + done + "/" + total + "] " + (outcome == null ? name : outcome) + left);
    }
  }

  @Override
  public void close() {
    if (bar != null) {
      bar.close();
      synchronized (err) {
        closed = true;
        err.println();
        err.flush();
      }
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

  /** After Ctrl-C the bar's own thread draws once more, too late. */
  private void draw(String text) {
    synchronized (err) {
      if (!closed) {
        err.print("\r" + text);
        err.flush();
      }
    }
  }

  private String left() {
    return timeLeft.estimate().map(time -> words(time) + " left").orElse("");
  }

  private static ProgressBar bar(int done, int total, Consumer<String> screen) {
    return new ProgressBarBuilder()
        .setInitialMax(total)
        .startsFrom(done, Duration.ZERO)
        .setStyle(ProgressBarStyle.ASCII)
        .hideEta()
        .continuousUpdate()
        .setUpdateIntervalMillis(REDRAW_MILLIS)
        .setConsumer(new DelegatingProgressBarConsumer(screen, WIDTH))
        .build();
  }
}
