package eacc.runner.policy;

final class Tune {
  static final java.util.Map<String, Double> M = new java.util.concurrent.ConcurrentHashMap<>();

  static double get(String n, double d) {
    Double v = M.get(n);
    if (v == null) {
      String s = System.getenv("t_" + n);
      v = s == null ? d : Double.parseDouble(s);
      M.put(n, v);
    }
    return v;
  }

  static final String F = System.getenv("DBG");
  static java.io.PrintStream o;

  static void log(
      long round,
      double load,
      double budget,
      double q,
      double oq,
      double j,
      boolean b,
      DeviceEstimate[] devices,
      AirtimeCosts costs,
      boolean full) {
    if (F == null) return;
    try {
      if (o == null) o = new java.io.PrintStream(new java.io.FileOutputStream(F, true));
    } catch (java.io.IOException e) {
    }
    StringBuilder s =
        new StringBuilder()
            .append(round)
            .append(" W")
            .append((int) load)
            .append(" B")
            .append((int) budget)
            .append(" Q")
            .append((int) (1000 * q))
            .append(" o")
            .append((int) (1000 * oq))
            .append(" j")
            .append((int) (1000 * j))
            .append(b ? "b" : "")
            .append(full ? "F" : "")
            .append("\t|");
    for (int i = 1; i < devices.length; i++) {
      DeviceEstimate d = devices[i];
      s.append((int) d.downloaded)
          .append(" q")
          .append((int) d.backlog)
          .append(" p")
          .append((int) d.passing())
          .append(" c")
          .append((int) (100 * costs.of(i)))
          .append(d.link.testing() ? "T" : d.link.wantedInFull() ? "L" : d.link.known() ? "l" : "")
          .append("\t|");
    }
    o.println(s);
  }
}
