package eacc.runner.engine;

import eacc.runner.trial.TrialSpec;
import java.util.Arrays;

/**
 * The source's side of an {@link Absence}. It takes back every packet that a device which leaves
 * was to process, pass on or receive, so the acknowledgements that follow for those are mere
 * counts.
 */
final class Absentees {
  private final TrialSpec spec;
  private final Outlet outlet;
  private final SourcePaths paths;
  private final PeerStates peers;

  Absentees(Node source, SourcePaths paths, PeerStates peers) {
    spec = source.spec;
    outlet = source.outlet;
    this.paths = paths;
    this.peers = peers;
  }

  void hear(int device, PresenceNotice notice) {
    switch (notice.kind()) {
      case PresenceNotice.PASSED_ON -> {
        PresenceNotice.require(notice.first() < Lanes.count(paths.flows()));
        int lane = (int) notice.first();
        account(device, Lanes.relayed(lane), Lanes.flow(lane)).passedOn = notice.second();
      }
      case PresenceNotice.LEFT -> left(device);
      case PresenceNotice.BACK -> back(device);
      case PresenceNotice.REFUSED -> {
        PresenceNotice.require(notice.first() < spec.nodes().size());
        writeOff(account((int) notice.first(), true, spec.flowOf(device)));
      }
      default -> PresenceNotice.require(false);
    }
  }

  private PathAccount account(int device, boolean relayed, int flow) {
    int path = paths.find(DeliveryRoute.of(device, relayed), flow);
    PresenceNotice.require(path >= 0);
    return paths.accounts[path];
  }

  private void left(int device) {
    peers.get(device).away = true;
    for (PathAccount path : paths.accounts) {
      if (path.device == device) {
        PresenceNotice.require(path.acknowledged <= path.passedOn && path.passedOn <= path.sent);
        writeOff(path);
        path.forgetDropped();
      } else if (path.flow == spec.flowOf(device)) {
        writeOff(path);
      }
    }
    if (paths.audience != null) {
      paths.audience.emptied(device);
    }
    tell(device, PresenceNotice.NEW_EPOCH, 0, 0);
  }

  private void writeOff(PathAccount path) {
    paths.ledgers[path.flow].takeBack(path, Long.MAX_VALUE);
    path.writtenOff = path.sent;
  }

  private void back(int device) {
    int flow = spec.flowOf(device);
    if (flow >= 0 && !spec.flows().get(flow).ends()) {
      boolean shared = paths.audience != null && paths.inAudience(flow);
      long first = paths.ledgers[flow].skipTo(shared ? present(flow) : 0);
      tell(device, PresenceNotice.RESUME, first, firstFrame(paths.ledgers[flow].layout, first));
    }
    peers.get(device).away = false;
    peers.get(device).heardAt = paths.now;
  }

  /** Where most members that are there have got to, or with none there, the furthest of all. */
  private long present(int flow) {
    long[] positions = new long[paths.flows()];
    int others = 0;
    long furthest = 0;
    for (int other = 0; other < positions.length; other++) {
      if (other != flow && paths.inAudience(other) && !paths.ledgers[other].closed()) {
        long position = paths.ledgers[other].dealer().lowest();
        furthest = Math.max(furthest, position);
        if (!peers.get(spec.flows().get(other).receiver()).away) {
          positions[others++] = position;
        }
      }
    }
    Arrays.sort(positions, 0, others);
    return others == 0 ? furthest : positions[others / 2];
  }

  /** The earliest frame of the unit that starts with a packet; 0 if the flow has no frames. */
  private static long firstFrame(FlowLayout layout, long first) {
    if (!(layout instanceof UnitLayout units)) {
      return 0;
    }
    long frame = Long.MAX_VALUE;
    long end = units.unitEnd(first);
    for (long packet = first; packet < end; packet++) {
      Piece piece = units.results(packet, 1).piece();
      if (piece != null) {
        frame = Math.min(frame, piece.frame(packet));
      }
    }
    return frame;
  }

  private void tell(int device, byte kind, long first, long second) {
    outlet.sendMessage(
        device, new PolicyMessage(device, PresenceNotice.write(kind, first, second)));
  }
}
