package eacc.runner.log;

import eacc.runner.control.Message;
import eacc.runner.policy.Policy;
import java.util.Locale;

/** The text of a device's log: one entry on each line. */
public final class LogFormat {
  private LogFormat() {}

  public static String format(LogEntry entry) {
    return message(entry).toString();
  }

  private static Message message(LogEntry entry) {
    if (entry instanceof LogEntry.RateSample e) {
      return new Message("rate").with("us", e.micros()).with("bytes", e.bytes());
    } else if (entry instanceof LogEntry.QueueSample e) {
      return new Message("queues")
          .with("us", e.micros())
          .with("s", e.s())
          .with("u", e.u())
          .with("q", e.q())
          .with("z", e.z());
    } else if (entry instanceof LogEntry.BatterySample e) {
      return new Message("battery")
          .with("us", e.micros())
          .with("origin", e.origin())
          .with("percent", e.percent())
          .with("mv", e.millivolts())
          .with("current", e.current())
          .with("charge", e.charge())
          .with("celsius", e.celsius())
          .with("power", e.power())
          .with("uw", e.microwatts())
          .with("uwh", e.microwattHours());
    } else if (entry instanceof LogEntry.MeterSample e) {
      return new Message("meter").with("us", e.micros()).with("joules", e.joules());
    } else if (entry instanceof LogEntry.MeterFault e) {
      return new Message("meter-fault").with("text", e.text());
    } else if (entry instanceof LogEntry.OrderedDelayBin e) {
      return new Message("ordered-delay")
          .with("us", e.micros())
          .with("packets", e.packets())
          .with("cut_off", e.cutOff());
    } else if (entry instanceof LogEntry.Playback e) {
      return new Message("playback")
          .with("measured_frames", e.measuredFrames())
          .with("startup_us", e.startupMicros())
          .with("stall_us", e.stallMicros());
    } else if (entry instanceof LogEntry.Measurement e) {
      return new Message("measurement")
          .with("us", e.micros())
          .with("name", e.name())
          .with("value", Double.isNaN(e.value()) ? null : Double.valueOf(e.value()))
          .with("count", e.count())
          .with("not_finite", e.notFinite());
    } else if (entry instanceof LogEntry.Stop e) {
      return new Message("stop")
          .with("stopped_us", e.stoppedMicros())
          .with("empty_us", e.emptyMicros())
          .with("drained", e.drained());
    } else if (entry instanceof LogEntry.Exhausted e) {
      return new Message("exhausted").with("receiver", e.receiver());
    } else if (entry instanceof LogEntry.TaskCount e) {
      return new Message("tasks").with("count", e.tasks());
    } else if (entry instanceof LogEntry.TaskEnd e) {
      return message(e);
    } else if (entry instanceof LogEntry.TaskDrop e) {
      return new Message("drop")
          .with("receiver", e.receiver())
          .with("n", e.task())
          .with("us", e.micros());
    } else if (entry instanceof LogEntry.TaskRun e) {
      return new Message("run")
          .with("receiver", e.receiver())
          .with("n", e.task())
          .with("start_us", e.startMicros())
          .with("end_us", e.endMicros());
    } else if (entry instanceof LogEntry.Helping e) {
      return new Message("helping").with("help", e.help().name().toLowerCase(Locale.ROOT));
    } else if (entry instanceof LogEntry.Received e) {
      return new Message("received").with("from", e.from()).with("bytes", e.bytes());
    } else if (entry instanceof LogEntry.Credited e) {
      return new Message("credits").with("earned", e.earned()).with("spent", e.spent());
    } else if (entry instanceof LogEntry.Busy e) {
      return new Message("busy")
          .with("us", e.micros())
          .with("channel_us", e.channelMicros())
          .with("cell_us", e.cellMicros());
    } else if (entry instanceof LogEntry.Airtime e) {
      return new Message("airtime").with("device", e.device()).with("us", e.micros());
    } else if (entry instanceof LogEntry.DelayBin e) {
      return new Message("delay").with("us", e.micros()).with("packets", e.packets());
    } else if (entry instanceof LogEntry.Delivery e) {
      return new Message("delivery")
          .with("bytes", e.bytes())
          .with("measured_bytes", e.measuredBytes())
          .with("measured_us", e.measuredMicros())
          .with("duplicates", e.duplicates())
          .with("corrupt", e.corrupt())
          .with("complete", e.complete())
          .with("sha256", e.sha256());
    } else if (entry instanceof LogEntry.Supply e) {
      return new Message("supply")
          .with("receiver", e.receiver())
          .with("admitted", e.admitted())
          .with("resent", e.resent())
          .with("sha256", e.sha256());
    } else if (entry instanceof LogEntry.Work e) {
      return new Message("work")
          .with("us", e.micros())
          .with("input_bytes", e.inputBytes())
          .with("output_bytes", e.outputBytes())
          .with("busy_us", e.busyMicros())
          .with("payload_bytes", e.payloadBytes())
          .with("framing_bytes", e.framingBytes())
          .with("modelled_joules", e.modelledJoules())
          .with("behind", e.behind());
    }
    LogEntry.Note e = (LogEntry.Note) entry;
    return new Message("note").with("us", e.micros()).with("text", e.text());
  }

  private static Message message(LogEntry.TaskEnd e) {
    Message task =
        new Message("task")
            .with("n", e.task())
            .with("arrival_us", e.arrivalMicros())
            .with("bytes", e.bytes())
            .with("work", e.work())
            .with("deadline_us", e.deadlineMicros());
    LogEntry.TaskEnd.Result result = e.result();
    if (result != null) {
      task.with("us", result.micros())
          .with("device", result.device())
          .with("result", result.bytes());
    }
    return task;
  }

  /** Reads one line, or throws {@link IllegalArgumentException}. */
  public static LogEntry parse(String line) {
    return entry(Message.parse(line));
  }

  private static LogEntry entry(Message m) {
    return switch (m.type()) {
      case "rate" -> new LogEntry.RateSample(count(m, "us"), count(m, "bytes"));
      case "queues" ->
          new LogEntry.QueueSample(
              count(m, "us"), count(m, "s"), count(m, "u"), count(m, "q"), count(m, "z"));
      case "battery" ->
          new LogEntry.BatterySample(
              m.whole("us"),
              m.text("origin"),
              m.optionalNumber("percent"),
              m.optionalNumber("mv"),
              m.optionalWhole("current"),
              m.optionalWhole("charge"),
              m.optionalNumber("celsius"),
              m.optionalText("power"),
              m.optionalWhole("uw"),
              m.optionalWhole("uwh"));
      case "meter" -> new LogEntry.MeterSample(count(m, "us"), m.number("joules"));
      case "meter-fault" -> new LogEntry.MeterFault(m.text("text"));
      case "ordered-delay" ->
          new LogEntry.OrderedDelayBin(
              count(m, "us"),
              count(m, "packets"),
              m.optionalText("cut_off") == null || m.flag("cut_off"));
      case "playback" ->
          new LogEntry.Playback(
              count(m, "measured_frames"), m.optionalWhole("startup_us"), count(m, "stall_us"));
      case "delay" -> new LogEntry.DelayBin(count(m, "us"), count(m, "packets"));
      case "delivery" ->
          new LogEntry.Delivery(
              count(m, "bytes"),
              count(m, "measured_bytes"),
              count(m, "measured_us"),
              count(m, "duplicates"),
              count(m, "corrupt"),
              m.flag("complete"),
              m.optionalText("sha256"));
      case "supply" ->
          new LogEntry.Supply(
              m.text("receiver"),
              count(m, "admitted"),
              count(m, "resent"),
              m.optionalText("sha256"));
      case "work" ->
          new LogEntry.Work(
              count(m, "us"),
              count(m, "input_bytes"),
              count(m, "output_bytes"),
              count(m, "busy_us"),
              count(m, "payload_bytes"),
              count(m, "framing_bytes"),
              m.optionalNumber("modelled_joules"),
              m.flag("behind"));
      case "received" -> new LogEntry.Received(m.text("from"), count(m, "bytes"));
      case "credits" -> new LogEntry.Credited(count(m, "earned"), count(m, "spent"));
      case "busy" ->
          new LogEntry.Busy(
              count(m, "us"), m.optionalWhole("channel_us"), m.optionalWhole("cell_us"));
      case "airtime" -> new LogEntry.Airtime(m.text("device"), count(m, "us"));
      case "measurement" -> measurement(m);
      case "stop" ->
          new LogEntry.Stop(
              m.optionalWhole("stopped_us"), m.optionalWhole("empty_us"), m.flag("drained"));
      case "exhausted" -> new LogEntry.Exhausted(m.text("receiver"));
      case "tasks" -> new LogEntry.TaskCount(number(m, "count"));
      case "task" -> task(m);
      case "drop" -> new LogEntry.TaskDrop(m.text("receiver"), number(m, "n"), count(m, "us"));
      case "run" ->
          new LogEntry.TaskRun(
              m.text("receiver"), number(m, "n"), count(m, "start_us"), count(m, "end_us"));
      case "helping" ->
          new LogEntry.Helping(Policy.Help.valueOf(m.text("help").toUpperCase(Locale.ROOT)));
      case "note" -> new LogEntry.Note(m.whole("us"), m.text("text"));
      default -> throw new IllegalArgumentException("unknown log entry \"" + m.type() + "\"");
    };
  }

  private static LogEntry measurement(Message m) {
    Double value = m.optionalNumber("value");
    boolean counted = m.optionalText("count") != null;
    return new LogEntry.Measurement(
        count(m, "us"),
        m.text("name"),
        value == null ? Double.NaN : value,
        counted ? Long.valueOf(count(m, "count")) : null,
        counted ? count(m, "not_finite") : 0);
  }

  private static LogEntry task(Message m) {
    String device = m.optionalText("device");
    return new LogEntry.TaskEnd(
        number(m, "n"),
        count(m, "arrival_us"),
        number(m, "bytes"),
        m.number("work"),
        m.optionalWhole("deadline_us"),
        device == null
            ? null
            : new LogEntry.TaskEnd.Result(count(m, "us"), device, count(m, "result")));
  }

  private static int number(Message message, String key) {
    count(message, key);
    return message.integer(key);
  }

  private static long count(Message message, String key) {
    long value = message.whole(key);
    if (value < 0) {
      throw new IllegalArgumentException("\"" + key + "\" is negative");
    }
    return value;
  }
}
