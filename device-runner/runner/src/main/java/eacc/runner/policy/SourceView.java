package eacc.runner.policy;

import java.util.List;

/**
 * What a policy can see and do at the source. A path is one flow through one device: the flow's own
 * receiver, or a helper. Counts are in packets.
 */
public interface SourceView {
  int flows();

  /** The weight of a flow's utility. */
  double weight(int flow);

  /**
   * Whether a flow's receiver is in the audience. What a device is sent to process for one member
   * then counts, in the same download, on its paths for the other members that lack it and keep up.
   */
  boolean inAudience(int flow);

  /** How many packets of a flow have been sent, less those that wait to be sent again. */
  long progress(int flow);

  /** Whether a member's path keeps up, so that what is sent for this flow now would count on it. */
  boolean follows(int path, int flow);

  /** The paper's S[k]: admitted, or taken back, and not yet sent. */
  long waiting(int flow);

  /**
   * Whether all of a flow's file has been sent, or every task that has arrived. Some of it may yet
   * be taken back.
   */
  boolean exhausted(int flow);

  int paths();

  int device(int path);

  int flow(int path);

  /** Whether a path's device is its flow's receiver. */
  boolean direct(int path);

  /** Whether a path's devices are there and its file is incomplete. */
  boolean open(int path);

  /** Whether a path is open and the device that would process its packets has reported credits. */
  boolean ready(int path);

  /** The paper's U[n,k], as last reported. */
  long reported(int path);

  /** Sent along a path and not yet acknowledged by its receiver. */
  long outstanding(int path);

  /**
   * The packets that a flow still relies on a path for: those {@link #outstanding} that have not
   * been taken back. With a workload in units, all that has been sent of each unfinished unit.
   */
  long assigned(int path);

  /** Written to the socket of a path's device and not yet carried. Slotted policies only. */
  long held(int path);

  /** Moves up to {@code packets} of a flow into S[k]; fewer at the end of its file. */
  void admit(int flow, long packets);

  /**
   * Sends up to {@code packets} from S[k] along a path, and returns how many. Tasks go in order of
   * arrival and whole, so the last may exceed that number.
   */
  long send(int path, long packets);

  /** Admits just what S[k] lacks, and sends. */
  default long feed(int path, long packets) {
    admit(flow(path), packets - waiting(flow(path)));
    return send(path, packets);
  }

  /**
   * Puts the newest of a path's {@link #assigned} packets back into S[k], ahead of any fresh ones,
   * so that another path can be sent them. Returns how many, which may exceed {@code packets},
   * because a unit is taken whole.
   *
   * <p>Nothing is cancelled: the path's device still works on its copies, which stay {@link
   * #outstanding} until they arrive. The receiver counts whichever copy comes first.
   */
  long takeBack(int path, long packets);

  /** Whether a path's helper passes its packets on unprocessed, for the receiver to process. */
  boolean relays(int path);

  /** A device's battery level from 0 to 100, as last reported; NaN before its first report. */
  double batteryPercent(int device);

  /**
   * How many packets of output a second a device's energy rule allows, as last reported. It is
   * infinite if the rule sets no limit, and 0 if the device earns no credits.
   */
  double creditRate(int device);

  /**
   * A flow's tasks that wait, in order of arrival. You may place and drop them as you go. Under
   * overload there can be millions, so stop once no path has room.
   */
  Iterable<Task> tasks(int flow);

  /** The tasks that have been sent along a path and have not come back, oldest first. */
  List<Task> placed(int path);

  /**
   * Sends a task along one of its flow's paths. If another path has it, this is a copy, and the
   * first result counts. Returns false if the path is not open or has it, or the task is settled.
   */
  boolean place(Task task, int path);

  /** Gives up a task, which then is not on time. Returns false unless it was waiting. */
  boolean drop(Task task);

  /** Whether a task's result has arrived, or it was dropped. */
  boolean settled(Task task);
}
