package eacc.runner.trial;

import eacc.runner.control.Message;
import java.util.ArrayList;
import java.util.List;
import org.jspecify.annotations.Nullable;

/** A {@link TaskSpec} as text: one message, and then one for each file. */
final class TaskFormat {
  private TaskFormat() {}

  static String format(TaskSpec spec) {
    StringBuilder text = new StringBuilder();
    text.append(
        new Message("tasks")
            .with("bytes", format(spec.bytes()))
            .with("work", format(spec.work()))
            .with("result", format(spec.resultBytes()))
            .with("every", format(spec.everySeconds()))
            .with("count", spec.count())
            .with("deadline", format(spec.deadlineSeconds())));
    for (TaskSpec.Input file : spec.files()) {
      text.append('\n')
          .append(new Message("file").with("name", file.name()).with("bytes", file.bytes()));
    }
    return text.toString();
  }

  static TaskSpec parse(String text) {
    String[] lines = text.split("\n", -1);
    List<TaskSpec.Input> files = new ArrayList<>();
    for (int i = 1; i < lines.length; i++) {
      Message file = Message.parse(lines[i]);
      files.add(new TaskSpec.Input(file.text("name"), file.integer("bytes")));
    }
    Message m = Message.parse(lines[0]);
    return new TaskSpec(
        optional(m, "bytes"),
        files,
        distribution(m.text("work")),
        optional(m, "result"),
        optional(m, "every"),
        m.optionalText("count") == null ? null : Integer.valueOf(m.integer("count")),
        optional(m, "deadline"));
  }

  private static @Nullable String format(@Nullable Distribution distribution) {
    if (distribution == null) {
      return null;
    }
    StringBuilder text = new StringBuilder(distribution.shape().name());
    for (double value : distribution.values()) {
      text.append(' ').append(value);
    }
    return text.toString();
  }

  private static @Nullable Distribution optional(Message m, String key) {
    String text = m.optionalText(key);
    return text == null ? null : distribution(text);
  }

  private static Distribution distribution(String text) {
    String[] words = text.split(" ", -1);
    List<Double> values = new ArrayList<>();
    for (int i = 1; i < words.length; i++) {
      values.add(Double.valueOf(words[i]));
    }
    return new Distribution(Distribution.Shape.valueOf(words[0]), values);
  }
}
