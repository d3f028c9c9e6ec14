package eacc.analysis.model;

/** A data rate. */
public record Rate(double bitsPerSecond) {
  public static Rate ofMbps(double mbps) {
    return new Rate(mbps * 1e6);
  }

  public double mbps() {
    return bitsPerSecond / 1e6;
  }
}
