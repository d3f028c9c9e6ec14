package eacc.runner.engine;

import java.util.Map;
import java.util.TreeMap;

/** Deals single packets to a member of an audience: always the lowest that it lacks. */
final class PacketDealer implements Dealer {
  private final long packets;

  /** The end of each range that the member lacks, by its first packet. */
  private final TreeMap<Long, Long> lacking = new TreeMap<>();

  PacketDealer(long packets) {
    this.packets = packets;
    if (packets > 0) {
      lacking.put(0L, packets);
    }
  }

  @Override
  public long choose(PathAccount path) {
    return lowest();
  }

  @Override
  public long end(long first, long limit) {
    Map.Entry<Long, Long> before = lacking.floorEntry(first);
    if (before != null && first < before.getValue()) {
      return first + Math.min(limit, before.getValue() - first);
    }
    Long next = lacking.higherKey(first);
    return first + Math.min(limit, (next == null ? packets : next) - first);
  }

  @Override
  public boolean accepts(PathAccount path, long first) {
    Map.Entry<Long, Long> before = lacking.floorEntry(first);
    return before != null && first < before.getValue();
  }

  @Override
  public long lowest() {
    return lacking.isEmpty() ? packets : lacking.firstKey();
  }

  @Override
  public void claim(long first, long end) {
    Map.Entry<Long, Long> range = lacking.lowerEntry(end);
    while (range != null && range.getValue() > first) {
      if (range.getValue() > end) {
        lacking.put(end, range.getValue());
      }
      if (range.getKey() < first) {
        lacking.put(range.getKey(), first);
        return;
      }
      lacking.remove(range.getKey());
      range = lacking.lowerEntry(range.getKey());
    }
  }

  @Override
  public void free(long first, long end) {
    Map.Entry<Long, Long> before = lacking.lowerEntry(first);
    long start = before != null && before.getValue() == first ? before.getKey() : first;
    Long after = lacking.remove(end);
    lacking.put(start, after == null ? end : after);
  }
}
