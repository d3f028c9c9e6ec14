package eacc.testing;

import static java.nio.charset.StandardCharsets.ISO_8859_1;
import static org.assertj.core.api.Assertions.assertThat;
import static org.junit.jupiter.api.Assertions.assertTimeoutPreemptively;

import com.sun.management.ThreadMXBean;
import java.lang.management.ManagementFactory;
import java.time.Duration;
import java.util.List;
import java.util.Random;

/**
 * Gives a parser seeded damage to valid inputs. It must read each one, or refuse it with a message,
 * within bounds on processor time and allocated memory. A character stands for one byte.
 */
public final class Fuzz {
  private static final Duration HANG = Duration.ofMinutes(2);
  private static final long MAX_CPU_NANOS = 2_000_000_000L;

  /** Garbage counts too, and JSch makes 2 KB of it for each line that it reads. */
  private static final long MAX_ALLOCATED_BYTES = 128 << 20;

  private static final int LONG_RUN = 70_000;
  private static final List<String> AWKWARD =
      List.of(
          "",
          " ",
          "\n",
          "\r\n",
          "\t",
          "\0",
          "=",
          ":",
          "%",
          "%zz",
          "\"",
          "*",
          "!",
          "[",
          "-1",
          "0",
          "NaN",
          "1e999",
          "2147483648",
          "9223372036854775807",
          "99999999999999999999",
          "\377\377\377\177",
          "\377\377\377\377\377\377\377\377\177");

  /** Reads one input. */
  public interface Parser {
    void read(String input) throws Exception;
  }

  private Fuzz() {}

  /**
   * Tries {@code cases} inputs.
   *
   * @param refusals the exceptions with which the parser may refuse one
   */
  public static void check(
      int cases, List<String> valid, List<Class<? extends Exception>> refusals, Parser parser) {
    assertTimeoutPreemptively(
        HANG,
        () -> {
          for (String input : valid) {
            parser.read(input);
          }
          Random random = new Random(1);
          for (int i = 0; i < cases; i++) {
            String input = valid.get(random.nextInt(valid.size()));
            for (int changes = 1 + random.nextInt(3); changes > 0; changes--) {
              input = damage(input, random);
            }
            tryOne(input, refusals, parser);
          }
        });
  }

  public static byte[] bytes(String input) {
    return input.getBytes(ISO_8859_1);
  }

  private static void tryOne(
      String input, List<Class<? extends Exception>> refusals, Parser parser) {
    ThreadMXBean thread = (ThreadMXBean) ManagementFactory.getThreadMXBean();
    long cpu = thread.getCurrentThreadCpuTime();
    long allocated = thread.getCurrentThreadAllocatedBytes();
    try {
      parser.read(input);
    } catch (Exception | StackOverflowError | AssertionError e) {
      if (refusals.stream().noneMatch(type -> type.isInstance(e))
          || e.getMessage() == null
          || e.getMessage().isBlank()) {
        throw new AssertionError(e + " on " + shown(input), e);
      }
    }
    assertThat(thread.getCurrentThreadCpuTime() - cpu)
        .as(() -> "nanoseconds for " + shown(input))
        .isLessThan(MAX_CPU_NANOS);
    assertThat(thread.getCurrentThreadAllocatedBytes() - allocated)
        .as(() -> "bytes allocated for " + shown(input))
        .isLessThan(MAX_ALLOCATED_BYTES);
  }

  private static String damage(String input, Random random) {
    int from = random.nextInt(input.length() + 1);
    int to = Math.min(input.length(), from + random.nextInt(8));
    String part = input.substring(from, to);
    int kind = random.nextInt(40);
    if (kind < 3) {
      return input.substring(0, from);
    }
    String middle;
    if (kind == 3) {
      middle = part.repeat(LONG_RUN / Math.max(1, part.length()));
    } else if (kind < 8) {
      middle = part + input.substring(random.nextInt(from + 1), to);
    } else if (kind < 20) {
      to = Math.min(input.length(), from + 1);
      middle = String.valueOf((char) random.nextInt(random.nextBoolean() ? 16 : 256));
    } else {
      middle = AWKWARD.get(random.nextInt(AWKWARD.size()));
    }
    return input.substring(0, from) + middle + input.substring(to);
  }

  private static String shown(String input) {
    StringBuilder text = new StringBuilder(input.length() + " bytes: ");
    input
        .chars()
        .limit(400)
        .forEach(c -> text.append(c >= ' ' && c <= '~' ? Character.toString(c) : "<" + c + ">"));
    return text.toString();
  }
}
