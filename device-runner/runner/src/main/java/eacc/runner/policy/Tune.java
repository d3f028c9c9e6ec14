package eacc.runner.policy;

final class Tune {
  static final java.util.Map<String, Double> M = new java.util.concurrent.ConcurrentHashMap<>();

  static double get(String n, double d) {
    Double v = M.get(n);
    if (v == null) {
      v = Double.parseDouble(System.getProperty("t." + n, "" + d));
      M.put(n, v);
    }
    return v;
  }
}
