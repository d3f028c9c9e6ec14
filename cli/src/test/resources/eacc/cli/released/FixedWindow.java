package eacc.runner.policy;

final class FixedWindow implements Policy {
  private static final int WINDOW = 50;

  @Override
  public void schedule(SourceView source, long now) {
    for (int path = 0; path < source.paths(); path++) {
      if (source.ready(path) && source.outstanding(path) < WINDOW) {
        source.feed(path, WINDOW - source.outstanding(path));
      }
    }
  }
}
