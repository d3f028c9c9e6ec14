package eacc.cli.device.ssh;

import static org.assertj.core.api.Assertions.assertThat;

import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.Random;
import java.util.stream.Collectors;
import org.junit.jupiter.api.Test;

/** Windows gives a program one line, which Java joins and the program splits. Both are modelled. */
class WindowsQuotingTest {
  private static final String LOADER = "exec sh -c 'read -r eacc && eval \"$eacc\"'";

  @Test
  void javaAloneDropsQuotes() {
    assertThat(split(join(List.of(LOADER)))).containsExactly(LOADER.replace("\"", ""));
  }

  @Test
  void everyArgumentReachesSshUnchanged() {
    OpenSsh ssh = new OpenSsh("ssh", List.of(), Map.of(), true);
    for (String word : words()) {
      assertThat(split(join(ssh.with(List.of(word, "end")).command())))
          .containsExactly("ssh", word, "end");
    }
  }

  @Test
  void everyWordOfAProxyCommandReachesTheJumpHostsClientUnchanged() {
    HostComputer windows = new HostComputer(Map.of(), true);
    for (String word : words()) {
      assertThat(split(windows.quote(word) + " end")).containsExactly(word, "end");
    }
  }

  private static List<String> words() {
    List<String> words = new ArrayList<>(List.of(LOADER, "-oIdentityFile=\"C:/A B/key\""));
    Random random = new Random(1);
    while (words.size() < 2000) {
      words.add(
          random
              .ints(1 + random.nextInt(8), 0, 4)
              .mapToObj(i -> "a \"\\".substring(i, i + 1))
              .collect(Collectors.joining()));
    }
    return words;
  }

  /** What the JDK's ProcessImpl does by default. */
  private static String join(List<String> words) {
    List<String> parts = new ArrayList<>();
    for (String word : words) {
      boolean bare = !word.contains(" ") || word.matches("\".*\"");
      parts.add(bare ? word : '"' + word.replaceFirst("\\\\+$", "$0$0") + '"');
    }
    return String.join(" ", parts);
  }

  /** What Microsoft's C library does. */
  private static List<String> split(String line) {
    List<String> words = new ArrayList<>();
    StringBuilder word = new StringBuilder();
    boolean quoted = false;
    int backslashes = 0;
    for (char next : (line + " ").toCharArray()) {
      if (next == '\\') {
        backslashes++;
        continue;
      }
      word.append("\\".repeat(next == '"' ? backslashes / 2 : backslashes));
      if (next == '"' && backslashes % 2 == 0) {
        quoted = !quoted;
      } else if (next == ' ' && !quoted) {
        words.add(word.toString());
        word.setLength(0);
      } else {
        word.append(next);
      }
      backslashes = 0;
    }
    return words;
  }
}
