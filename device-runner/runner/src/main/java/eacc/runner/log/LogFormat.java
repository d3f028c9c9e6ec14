package eacc.runner.log;

import eacc.runner.control.Message;
import eacc.runner.policy.Policy;
import java.lang.reflect.Constructor;
import java.lang.reflect.Field;
import java.util.HashMap;
import java.util.Locale;
import java.util.Map;
import java.util.Objects;
import org.jspecify.annotations.Nullable;

/** The text of a device's log: one entry on each line. Results store it, so never change a key. */
public final class LogFormat {
  private static final Map<String, Line> BY_TYPE = new HashMap<>();
  private static final Map<Class<?>, Line> BY_RECORD = new HashMap<>();

  // After the type come a record's components in order, each after its key if that differs.
  static {
    line(LogEntry.RateSample.class, "rate us=micros bytes");
    line(LogEntry.QueueSample.class, "queues us=micros s u q z");
    line(
                LogEntry.BatterySample.class,
                "battery us=micros origin percent mv=millivolts current charge celsius power"
                    + " uw=microwatts uwh=microwattHours")
            .ifAbsent("power", null)
            .signed =
        true;
    line(LogEntry.MeterSample.class, "meter us=micros joules");
    line(LogEntry.MeterFault.class, "meter-fault text");
    line(LogEntry.DelayBin.class, "delay us=micros packets");
    line(LogEntry.OrderedDelayBin.class, "ordered-delay us=micros packets cut_off=cutOff")
        .ifAbsent("cut_off", true);
    line(
        LogEntry.Playback.class,
        "playback measured_frames=measuredFrames startup_us=startupMicros stall_us=stallMicros");
    line(
            LogEntry.Delivery.class,
            "delivery bytes measured_bytes=measuredBytes measured_us=measuredMicros duplicates"
                + " corrupt complete sha256")
        .ifAbsent("sha256", null);
    line(LogEntry.Supply.class, "supply receiver admitted resent sha256").ifAbsent("sha256", null);
    line(
        LogEntry.Work.class,
        "work us=micros input_bytes=inputBytes output_bytes=outputBytes busy_us=busyMicros"
            + " payload_bytes=payloadBytes framing_bytes=framingBytes"
            + " modelled_joules=modelledJoules behind");
    line(LogEntry.Measurement.class, "measurement us=micros name value count not_finite=notFinite")
        .ifAbsent("value", Double.NaN)
        .ifAbsent("not_finite", 0L);
    line(LogEntry.Stop.class, "stop stopped_us=stoppedMicros empty_us=emptyMicros drained");
    line(LogEntry.Exhausted.class, "exhausted receiver");
    line(LogEntry.TaskCount.class, "tasks count=tasks");
    line(
            LogEntry.TaskEnd.class,
            "task n=task arrival_us=arrivalMicros bytes work deadline_us=deadlineMicros device=result")
        .ifAbsent("device", null);
    line(LogEntry.TaskDrop.class, "drop receiver n=task us=micros");
    line(LogEntry.TaskRun.class, "run receiver n=task start_us=startMicros end_us=endMicros");
    line(LogEntry.Received.class, "received from bytes");
    line(LogEntry.Credited.class, "credits earned spent");
    line(LogEntry.Busy.class, "busy us=micros channel_us=channelMicros cell_us=cellMicros");
    line(LogEntry.Airtime.class, "airtime device us=micros");
    line(LogEntry.Helping.class, "helping help");
    line(LogEntry.Note.class, "note us=micros text").signed = true;
  }

  /** A task's result, which lies within the task's line if that names a device. */
  private static final Line RESULT =
      new Line(LogEntry.TaskEnd.Result.class, "result us=micros device result=bytes");

  /** How one record is written and read. */
  private static final class Line {
    final String type;
    final String[] keys;
    final Field[] fields;
    final Constructor<?> constructor;

    /** What a key stands for where a line lacks it. Any other key is required. */
    final Map<String, @Nullable Object> absent = new HashMap<>();

    /** Whether its whole numbers may be negative. */
    boolean signed;

    Line(Class<?> record, String form) {
      String[] words = form.split(" ", -1);
      type = words[0];
      keys = new String[words.length - 1];
      fields = new Field[keys.length];
      Class<?>[] types = new Class<?>[keys.length];
      try {
        for (int i = 0; i < keys.length; i++) {
          String[] names = words[i + 1].split("=", -1);
          keys[i] = names[0];
          fields[i] = record.getDeclaredField(names[names.length - 1]);
          fields[i].setAccessible(true);
          types[i] = fields[i].getType();
          if (types[i] == boolean.class) {
            ifAbsent(keys[i], false);
          } else if (Number.class.isAssignableFrom(types[i])) {
            ifAbsent(keys[i], null);
          }
        }
        constructor = record.getDeclaredConstructor(types);
      } catch (ReflectiveOperationException e) {
        throw new LinkageError(e.getMessage(), e);
      }
    }

    Line ifAbsent(String key, @Nullable Object value) {
      absent.put(key, value);
      return this;
    }

    void write(Object record, StringBuilder text) throws IllegalAccessException {
      for (int i = 0; i < keys.length; i++) {
        Object value = fields[i].get(record);
        if (value instanceof Long number) {
          text.append(' ').append(keys[i]).append('=').append((long) number);
        } else if (value instanceof LogEntry.TaskEnd.Result) {
          RESULT.write(value, text);
        } else if (value instanceof Policy.Help help) {
          Message.append(text, keys[i], help.name().toLowerCase(Locale.ROOT));
        } else if (value != null && !value.equals(Double.NaN)) {
          Message.append(text, keys[i], value.toString());
        }
      }
    }

    Object read(Message message) throws ReflectiveOperationException {
      @Nullable Object[] values = new Object[keys.length];
      for (int i = 0; i < keys.length; i++) {
        if (absent.containsKey(keys[i]) && message.optionalText(keys[i]) == null) {
          values[i] = absent.get(keys[i]);
        } else {
          values[i] = read(message, keys[i], fields[i].getType());
        }
      }
      return constructor.newInstance(values);
    }

    private Object read(Message message, String key, Class<?> kind)
        throws ReflectiveOperationException {
      if (kind == long.class || kind == Long.class || kind == int.class) {
        long whole = message.whole(key);
        if (whole < 0 && !signed) {
          throw new IllegalArgumentException("\"" + key + "\" is negative");
        } else if (kind == int.class) {
          return message.integer(key);
        }
        return whole;
      } else if (kind == double.class || kind == Double.class) {
        return message.number(key);
      } else if (kind == boolean.class) {
        return message.flag(key);
      } else if (kind == Policy.Help.class) {
        return Policy.Help.valueOf(message.text(key).toUpperCase(Locale.ROOT));
      }
      return kind == String.class ? message.text(key) : RESULT.read(message);
    }
  }

  private LogFormat() {}

  private static Line line(Class<? extends LogEntry> record, String form) {
    Line line = new Line(record, form);
    BY_TYPE.put(line.type, line);
    BY_RECORD.put(record, line);
    return line;
  }

  public static String format(LogEntry entry) {
    Line line = Objects.requireNonNull(BY_RECORD.get(entry.getClass()));
    StringBuilder text = new StringBuilder(line.type);
    try {
      line.write(entry, text);
    } catch (IllegalAccessException e) {
      throw new LinkageError(e.getMessage(), e);
    }
    return text.toString();
  }

  /** Reads one line, or throws {@link IllegalArgumentException}. */
  public static LogEntry parse(String text) {
    Message message = Message.parse(text);
    Line line = BY_TYPE.get(message.type());
    if (line == null) {
      throw new IllegalArgumentException("unknown log entry \"" + message.type() + "\"");
    }
    try {
      return (LogEntry) line.read(message);
    } catch (ReflectiveOperationException e) {
      throw new LinkageError(e.getMessage(), e);
    }
  }
}
