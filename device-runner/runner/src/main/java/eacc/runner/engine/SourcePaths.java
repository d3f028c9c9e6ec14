package eacc.runner.engine;

import eacc.runner.plugin.Policies;
import eacc.runner.policy.Policy.Help;
import eacc.runner.policy.SourceView;
import eacc.runner.policy.Task;
import eacc.runner.trial.TrialSpec;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.Collections;
import java.util.List;
import org.jspecify.annotations.Nullable;

/** The source's paths and ledgers, as its policy sees them. */
final class SourcePaths implements SourceView {
  /** By path. */
  final PathAccount[] accounts;

  /** By flow. */
  final Ledger[] ledgers;

  /** Null unless devices process packets for an audience. */
  final @Nullable Audience audience;

  /** The time of the source's current step, or of the feedback that it is reading. */
  long now;

  private final TrialSpec spec;
  private final PeerStates peers;
  private final Outlet outlet;
  private final boolean relaysFreely;

  /** By route and flow; -1 where there is none. */
  private final int[][] numbers;

  SourcePaths(Node node, List<? extends FlowLayout> layouts, PeerStates peers) {
    spec = node.spec;
    this.peers = peers;
    outlet = node.outlet;
    relaysFreely = Policies.relaysFreely(spec.policy());
    accounts = open(spec, node.policy.help()).toArray(new PathAccount[0]);
    numbers = new int[DeliveryRoute.count(spec.nodes().size())][layouts.size()];
    for (int[] byFlow : numbers) {
      Arrays.fill(byFlow, -1);
    }
    ledgers = new Ledger[layouts.size()];
    for (int flow = 0; flow < ledgers.length; flow++) {
      List<PathAccount> own = new ArrayList<>();
      for (int path = 0; path < accounts.length; path++) {
        if (flow(path) == flow) {
          numbers[DeliveryRoute.of(device(path), relays(path))][flow] = path;
          own.add(accounts[path]);
        }
      }
      ledgers[flow] =
          layouts.get(flow) instanceof TaskLayout tasks
              ? new TaskLedger(tasks, own, node.log)
              : new Ledger(layouts.get(flow), own, node.shares(flow));
    }
    int shared = spec.audienceFlow();
    audience = node.shares(shared) ? new Audience(node, this, layouts.get(shared)) : null;
  }

  private static List<PathAccount> open(TrialSpec spec, Help help) {
    List<PathAccount> all = new ArrayList<>();
    int[] flows = Precedence.flows(spec);
    for (int device : Precedence.devices(spec)) {
      TrialSpec.Member member = spec.nodes().get(device);
      for (int flow : flows) {
        int receiver = spec.flows().get(flow).receiver();
        boolean direct = device == receiver;
        boolean helps = member.helps() && !direct;
        if (member.linked()
            && (direct || (helps && (help == Help.EITHER || help == Help.PROCESS)))) {
          all.add(new PathAccount(device, flow, direct, device));
        }
        // A source has no use for its own packets, sent back as they were.
        boolean relays = helps && receiver != spec.source();
        if (member.linked() && relays && (help == Help.EITHER || help == Help.RELAY)) {
          all.add(new PathAccount(device, flow, false, receiver));
        }
      }
    }
    return all;
  }

  /** The path of a flow on a {@link DeliveryRoute}, or -1. */
  int find(int route, int flow) {
    return flow < 0 ? -1 : numbers[route][flow];
  }

  @Override
  public int flows() {
    return ledgers.length;
  }

  @Override
  public double weight(int flow) {
    return spec.flows().get(flow).weight();
  }

  @Override
  public boolean inAudience(int flow) {
    return spec.flows().get(flow).audience();
  }

  @Override
  public long progress(int flow) {
    return ledgers[flow].admitted() - ledgers[flow].waiting();
  }

  @Override
  public boolean follows(int path, int flow) {
    return audience != null
        && audience.serves(accounts[path])
        && inAudience(flow)
        && audience.keepsUp(path, ledgers[flow].dealer().lowest());
  }

  @Override
  public long waiting(int flow) {
    return ledgers[flow].waiting();
  }

  @Override
  public boolean exhausted(int flow) {
    return ledgers[flow].exhausted();
  }

  @Override
  public int paths() {
    return accounts.length;
  }

  @Override
  public int device(int path) {
    return accounts[path].device;
  }

  @Override
  public int flow(int path) {
    return accounts[path].flow;
  }

  @Override
  public boolean direct(int path) {
    return accounts[path].direct;
  }

  @Override
  public boolean open(int path) {
    return connected(path) && powered(path);
  }

  /** Whether nothing but energy or an absence stands in a path's way. */
  boolean connected(int path) {
    PathAccount account = accounts[path];
    PeerStates.Peer peer = peers.get(account.device);
    return !peer.gone && !peer.silent && !account.broken && !ledgers[account.flow].closed();
  }

  /** Whether every device that a path's packets pass is there, and has charge. */
  private boolean powered(int path) {
    int device = device(path);
    int receiver = spec.flows().get(flow(path)).receiver();
    if (peers.off(spec.source()) || peers.off(device) || peers.off(receiver)) {
      return false;
    }
    return !peers.off(spec.group().owner())
        || !(spec.throughOwner(spec.source(), device) || spec.throughOwner(device, receiver));
  }

  @Override
  public boolean ready(int path) {
    return creditRate(accounts[path].processor) > 0
        && (relaysFreely || creditRate(device(path)) > 0)
        && open(path);
  }

  /** Whether a path is known not to be ready: it is closed, or its devices have reported. */
  boolean stranded(int path) {
    boolean heard = peers.get(accounts[path].processor).heard && peers.get(device(path)).heard;
    return !ready(path) && (heard || !open(path));
  }

  @Override
  public boolean relays(int path) {
    return accounts[path].relays();
  }

  @Override
  public double batteryPercent(int device) {
    return peers.get(device).batteryPercent;
  }

  @Override
  public double creditRate(int device) {
    return peers.get(device).creditRate;
  }

  @Override
  public long reported(int path) {
    return accounts[path].reported;
  }

  @Override
  public long outstanding(int path) {
    return accounts[path].sendTimes.size();
  }

  @Override
  public long assigned(int path) {
    return ledgers[flow(path)].closed() ? 0 : accounts[path].assigned;
  }

  @Override
  public long held(int path) {
    return outlet.held(device(path));
  }

  @Override
  public void admit(int flow, long packets) {
    if (spec.arrivalBitsPerSecond() == null) {
      ledgers[flow].admit(packets, now);
    }
  }

  @Override
  public long send(int path, long packets) {
    Ledger ledger = ledgers[flow(path)];
    long sent = 0;
    while (sent < packets && ledger.waiting() > 0 && open(path)) {
      int count =
          audience != null && audience.serves(accounts[path])
              ? audience.send(accounts[path], packets - sent)
              : ledger.send(accounts[path], packets - sent, outlet, now);
      if (count == 0) {
        break;
      }
      sent += count;
    }
    return sent;
  }

  @Override
  public long takeBack(int path, long packets) {
    return ledgers[flow(path)].takeBack(accounts[path], packets);
  }

  @Override
  public Iterable<Task> tasks(int flow) {
    return ledgers[flow] instanceof TaskLedger ledger
        ? ledger::waitingTasks
        : Collections.emptyList();
  }

  @Override
  public List<Task> placed(int path) {
    List<Task> tasks = new ArrayList<>();
    for (PathAccount.Placement placement : accounts[path].placed) {
      tasks.add(taskLedger(flow(path)).task(placement.task()));
    }
    return tasks;
  }

  @Override
  public boolean place(Task task, int path) {
    if (task.flow() != flow(path)) {
      throw new IllegalArgumentException(
          "path "
              + path
              + " serves flow "
              + flow(path)
              + ", and the task is of flow "
              + task.flow());
    }
    return open(path) && taskLedger(task.flow()).place(task.number(), accounts[path], outlet, now);
  }

  @Override
  public boolean drop(Task task) {
    return taskLedger(task.flow()).drop(task.number(), now);
  }

  @Override
  public boolean settled(Task task) {
    return taskLedger(task.flow()).isSettled(task.number());
  }

  private TaskLedger taskLedger(int flow) {
    if (ledgers[flow] instanceof TaskLedger ledger) {
      return ledger;
    }
    throw new IllegalArgumentException("this experiment has no tasks");
  }
}
