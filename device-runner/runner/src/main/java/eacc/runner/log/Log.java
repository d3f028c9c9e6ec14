package eacc.runner.log;

/** Takes a device's records of one trial. */
public interface Log {
  void add(LogEntry entry);
}
