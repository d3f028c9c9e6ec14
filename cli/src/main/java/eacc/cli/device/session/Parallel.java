package eacc.cli.device.session;

import eacc.cli.device.Threads;
import eacc.cli.device.UnavailableException;
import java.io.IOException;
import java.util.ArrayList;
import java.util.Collection;
import java.util.List;
import java.util.concurrent.ExecutionException;
import java.util.concurrent.Future;
import java.util.stream.Collectors;

/** Does the same to several devices at once. */
public final class Parallel {

  /** Work with a result. */
  public interface Task<T, R> {
    R apply(T item) throws IOException;
  }

  /** Work without one. */
  public interface Step<T> {
    void accept(T item) throws IOException;
  }

  private Parallel() {}

  /**
   * Waits for every item, and returns the results in order. One failure is thrown as it is, and
   * several as one that lists them all.
   */
  public static <T, R> List<R> map(Collection<T> items, Task<T, R> task) throws IOException {
    List<Future<R>> futures =
        items.stream().map(item -> Threads.submit(() -> task.apply(item))).toList();
    List<R> results = new ArrayList<>();
    List<Throwable> failures = new ArrayList<>();
    for (Future<R> future : futures) {
      try {
        results.add(future.get());
      } catch (ExecutionException e) {
        failures.add(e.getCause());
      } catch (InterruptedException e) {
        futures.forEach(other -> other.cancel(true));
        throw Threads.interrupted();
      }
    }
    if (!failures.isEmpty()) {
      throw combine(failures);
    }
    return results;
  }

  public static <T> void each(Collection<T> items, Step<T> step) throws IOException {
    map(
        items,
        item -> {
          step.accept(item);
          return true;
        });
  }

  private static IOException combine(List<Throwable> failures) {
    for (Throwable failure : failures) {
      if (failure instanceof RuntimeException e) {
        throw e;
      } else if (failure instanceof Error e) {
        throw e;
      }
    }
    if (failures.size() == 1) {
      return (IOException) failures.get(0);
    }
    return new UnavailableException(
        failures.stream().map(Causes::describe).distinct().collect(Collectors.joining("\n")),
        failures.get(0));
  }
}
