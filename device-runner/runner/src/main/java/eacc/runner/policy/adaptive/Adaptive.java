package eacc.runner.policy.adaptive;

import eacc.runner.policy.DeviceView;
import eacc.runner.policy.Policy;
import eacc.runner.policy.PolicyContext;
import eacc.runner.policy.SourceView;
import eacc.runner.policy.builtin.Download;
import org.jspecify.annotations.Nullable;

/** {@code eacc-adaptive}: a {@link Reporter} on each device, and a {@link Controller}. */
public final class Adaptive implements Policy {
  /** A lone receiver has nothing to choose, so it has neither. */
  private final Download alone = new Download(Help.NOTHING);

  private @Nullable PolicyContext group;
  private @Nullable Controller controller;
  private @Nullable Reporter reporter;

  @Override
  public boolean readsQueues() {
    return false;
  }

  @Override
  public long quietMicros(int device) {
    if (reporter == null) {
      return Model.QUIET_MICROS;
    }
    return controller == null ? reporter.quietMicros() : controller.quietMicros(device);
  }

  @Override
  public void delivered(SourceView source, int path, int packets, long sentAt, long now) {
    if (controller != null) {
      controller.delivered(path, packets, sentAt, now);
    }
  }

  @Override
  public boolean copies(int path) {
    return controller != null && controller.copies(path);
  }

  @Override
  public Help help() {
    return Help.EITHER;
  }

  @Override
  public void start(PolicyContext context) {
    alone.start(context);
    int workers = 0;
    for (int device = 0; device < context.devices(); device++) {
      workers += context.takesPart(device) ? 1 : 0;
    }
    if (workers > 1) {
      group = context;
      reporter = new Reporter(context);
    }
  }

  @Override
  public void schedule(SourceView source, long now) {
    if (group == null) {
      alone.schedule(source, now);
      return;
    }
    if (controller == null) {
      controller = new Controller(group, source);
    }
    controller.schedule(now);
  }

  @Override
  public void received(int from, byte[] message, long now) {
    if (controller != null) {
      controller.estimates.heard(from, new Notice(message), now);
    } else if (reporter != null) {
      reporter.heard(new Notice(message), now);
    }
  }

  @Override
  public void observe(DeviceView device, long now) {
    if (reporter == null) {
      alone.observe(device, now);
    } else {
      reporter.observe(device, now);
    }
  }

  @Override
  public long acknowledgementMicros() {
    return reporter == null ? alone.acknowledgementMicros() : reporter.acknowledgementMicros();
  }

  @Override
  public int forwardLimit(double held, double ready) {
    return reporter == null || reporter.forwards(ready) ? Integer.MAX_VALUE : 0;
  }
}
