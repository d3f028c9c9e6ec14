package eacc.tools.bench;

import eacc.runner.plugin.Policies;
import eacc.runner.policy.DeviceView;
import eacc.runner.policy.Policy;
import eacc.runner.policy.PolicyContext;
import eacc.runner.policy.SourceView;
import eacc.runner.trial.Options;
import eacc.runner.trial.Parameters;
import java.util.Objects;
import org.jspecify.annotations.Nullable;

/**
 * No cooperation, while every device sends the source small messages, as in downloads.cc. {@link
 * Ns3Comparison} loads this file as a plug-in.
 */
public final class Chatty implements Policy {
  private static final int MESSAGE_BYTES = 50;

  private final Policy download;
  private @Nullable PolicyContext context;
  private long period;
  private long nextMessage;

  public Chatty(Parameters parameters, long seed) {
    download = Policies.create("no-cooperation", parameters, seed);
  }

  @Override
  public void configure(Options options) {
    period = options.integer("period-micros", 10_000, 1, 1_000_000);
  }

  @Override
  public void start(PolicyContext started) {
    context = started;
    download.start(started);
  }

  @Override
  public void observe(DeviceView device, long now) {
    download.observe(device, now);
    PolicyContext own = Objects.requireNonNull(context);
    if (now >= nextMessage) {
      for (; nextMessage <= now; nextMessage += period) {
        own.send(own.source(), new byte[MESSAGE_BYTES]);
      }
      own.wakeAt(nextMessage);
    }
  }

  @Override
  public void schedule(SourceView source, long now) {
    download.schedule(source, now);
  }

  @Override
  public void delivered(SourceView source, int path, int packets, long sentAt, long now) {
    download.delivered(source, path, packets, sentAt, now);
  }

  @Override
  public long acknowledgementMicros() {
    return download.acknowledgementMicros();
  }

  @Override
  public boolean quietWhenIdle() {
    return download.quietWhenIdle();
  }

  @Override
  public Help help() {
    return download.help();
  }
}
