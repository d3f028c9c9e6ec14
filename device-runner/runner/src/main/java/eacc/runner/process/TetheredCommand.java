package eacc.runner.process;

import java.io.File;
import java.io.IOException;
import java.io.InputStream;
import java.util.Arrays;
import java.util.List;
import java.util.UUID;
import org.jspecify.annotations.Nullable;

/**
 * A user's shell command that cannot outlive this process. A guard shell waits on a pipe from here,
 * which closes however this process ends, and then ends all that the command started. Internal to
 * eacc.
 */
public final class TetheredCommand {
  /** Starts the line that follows the command's error output if it ends by itself. */
  public static final String ENDED = "eacc: ended with exit code ";

  /** The size at which a command's output file stops growing. */
  public static final long MOST_BYTES = 256 << 20;

  private static final long END_MILLIS = 8_000;
  private static final long POLL_MILLIS = 10;

  /**
   * Starts the guard in a session of its own, which spares it a signal to this process's whole
   * group. This shell stays in the group, since Android 5 and 6 notice no other child's end.
   */
  private static final String LAUNCH =
      """
      trap : HUP INT PIPE TERM
      exec 3<&0
      own=setsid
      command -v setsid >/dev/null || own=
      $own sh -c "$@" <&3 3<&- &
      trap '' HUP INT PIPE TERM
      exec >/dev/null 2>&1
      wait
      """;

  /**
   * The command gets a process group, and a mark in its environment for what leaves that group or
   * where the shell can make none. It shares the pipe as its input, since some programs stop at the
   * end of theirs. Each process gets one SIGTERM, since many take a second as an order to drop
   * their work. Only the programs of Android 5.1 are needed.
   */
  private static final String GUARD =
      """
      trap : HUP INT PIPE TERM
      exec 3<&0
      [ -z "$3" ] || { ulimit -f $4; exec >"$3" 2>"$3.err"; }
      own=setsid
      command -v setsid >/dev/null || { own=; set -m; } 2>/dev/null
      EACC_TETHER=$2 $own sh -c 'trap "exit 0" TERM; sh -c "$1"; echo "$2$?" >&2' sh "$1" "$5" <&3 3<&- &
      group=$!
      trap '' HUP INT PIPE TERM
      exec >/dev/null 2>&1
      read -r line
      signal() {
        kill -s $1 -- -$group
        for file in $(grep -l "EACC_TETHER=$2" /proc/[0-9]*/environ); do
          file=${file#/proc/}
          read -r stat <"/proc/${file%/*}/stat"
          stat=${stat##*) ? }
          stat=${stat#* }
          [ "${stat%% *}" = $group ] || kill -s $1 ${file%/*}
        done
      }
      running() {
        [ -e /proc/self/environ ] || { kill -s 0 -- -$group; return; }
        [ -n "$(grep -l "EACC_TETHER=$1" /proc/[0-9]*/environ)" ]
      }
      signal TERM $2
      for pause in 0.02 0.05 0.1 0.3 0.5 1 1 1; do
        running $2 || break
        sleep $pause
      done
      signal KILL $2
      """;

  private final Process guard;

  private final String mark;

  private TetheredCommand(Process guard, String mark) {
    this.mark = mark;
    this.guard = guard;
  }

  /**
   * Starts a command in a folder.
   *
   * @param output the file for what it prints, beside which its error output goes with the ending
   *     {@code .err}; null to read both from this object
   */
  public static TetheredCommand start(String command, File folder, @Nullable File output)
      throws IOException {
    String mark = UUID.randomUUID().toString();
    List<String> words =
        Arrays.asList(
            "sh",
            "-c",
            LAUNCH,
            "eacc-launch",
            GUARD,
            "eacc-guard",
            command,
            mark,
            output == null ? "" : output.getAbsolutePath(),
            Long.toString(MOST_BYTES / 512),
            ENDED);
    return new TetheredCommand(new ProcessBuilder(words).directory(folder).start(), mark);
  }

  /** Has the guard end this other process too, and all that it starts, where /proc shows them. */
  ProcessBuilder adopt(ProcessBuilder other) {
    other.environment().put("EACC_TETHER", mark);
    return other;
  }

  public InputStream output() {
    return guard.getInputStream();
  }

  public InputStream errors() {
    return guard.getErrorStream();
  }

  /** Asks the command to end, without waiting. It is killed if it has not within four seconds. */
  public void release() {
    try {
      guard.getOutputStream().close();
    } catch (IOException e) {
      // The guard has gone already.
    }
  }

  /** Releases the command, and waits until it has ended. */
  public void stop() throws InterruptedException {
    release();
    for (long waited = 0; waited < END_MILLIS && guarded(); waited += POLL_MILLIS) {
      Thread.sleep(POLL_MILLIS);
    }
  }

  /** Android before 8 has no other way to ask. */
  private boolean guarded() {
    try {
      guard.exitValue();
      return false;
    } catch (IllegalThreadStateException e) {
      return true;
    }
  }
}
