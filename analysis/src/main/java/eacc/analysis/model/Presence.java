package eacc.analysis.model;

import java.time.Duration;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.HashSet;
import java.util.List;
import java.util.Set;

/** Who is there when, by the events and by churn. */
public final class Presence {
  private Presence() {}

  /** All that happens in a seed's trial, in order. A device that starts absent leaves at 0. */
  public static List<Event> script(Condition condition, long seed) {
    List<Event> all = new ArrayList<>(written(condition.events()));
    all.addAll(churn(condition, seed));
    all.sort(Comparator.comparing(Event::at));
    return all;
  }

  /** The events in order. A device that enters before it has left is made to leave at 0. */
  public static List<Event> written(List<Event> events) {
    List<Event> all = new ArrayList<>();
    Set<String> known = new HashSet<>();
    for (Event event : events.stream().sorted(Comparator.comparing(Event::at)).toList()) {
      if (event.moves() && known.add(event.device()) && event.enter()) {
        all.add(0, Event.of(Duration.ZERO, event.device()).with(Event::leave, true));
      }
      all.add(event);
    }
    return all;
  }

  /** What churn adds to a seed's trial, in order. */
  public static List<Event> churn(Condition condition, long seed) {
    List<Event> all = new ArrayList<>();
    for (Device device : condition.testbed().devices()) {
      Churn churn = device.churn();
      if (churn != null) {
        all.addAll(churn.events(device.name(), seed, condition.duration()));
      }
    }
    all.sort(Comparator.comparing(Event::at));
    return all;
  }

  /** Whether the device of the event at an index enters later on. */
  public static boolean returns(List<Event> inOrder, int index) {
    String device = inOrder.get(index).device();
    return inOrder.subList(index + 1, inOrder.size()).stream()
        .anyMatch(later -> later.enter() && later.device().equals(device));
  }

  /** Whether a device is away after these events. */
  public static boolean absent(List<Event> inOrder, String device) {
    boolean absent = false;
    for (Event event : inOrder) {
      if (event.moves() && event.device().equals(device)) {
        absent = !event.enter();
      }
    }
    return absent;
  }
}
