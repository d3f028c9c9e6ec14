package eacc.analysis.report.chart;

/** The rectangle that holds a chart's data, and where in it each value lies. */
record Frame(double left, int top, int width, int height, Range across, Range up) {
  double x(double value) {
    return left + width * across.fraction(value);
  }

  double y(double value) {
    return top + height * (1 - up.fraction(value));
  }

  int bottom() {
    return top + height;
  }
}
