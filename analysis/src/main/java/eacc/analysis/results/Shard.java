package eacc.analysis.results;

/** Part {@code index}, counted from 1, of an experiment that is split in {@code count} parts. */
public record Shard(int index, int count) {
  public Shard {
    if (index < 1 || index > count) {
      throw new IllegalArgumentException("there is no shard " + index + "/" + count);
    }
  }

  @Override
  public String toString() {
    return index + "/" + count;
  }
}
