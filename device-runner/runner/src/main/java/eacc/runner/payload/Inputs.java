package eacc.runner.payload;

import eacc.runner.engine.FlowLayout;
import eacc.runner.engine.Lanes;
import eacc.runner.engine.TaskLayout;
import eacc.runner.engine.UnitLayout;
import eacc.runner.trial.Seeds;
import eacc.runner.trial.TaskSpec;
import eacc.runner.trial.TrialSpec;
import eacc.runner.workload.SeededStream;
import eacc.runner.workload.Shape;
import eacc.runner.workload.UnitWorkload;
import eacc.runner.workload.Workload;
import java.io.BufferedInputStream;
import java.io.BufferedOutputStream;
import java.io.ByteArrayOutputStream;
import java.io.Closeable;
import java.io.DataInputStream;
import java.io.File;
import java.io.FileInputStream;
import java.io.FileOutputStream;
import java.io.IOException;
import java.io.InputStream;
import java.io.OutputStream;
import java.nio.ByteBuffer;
import java.nio.channels.FileChannel;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import org.jspecify.annotations.Nullable;

/** The source's input for each flow: a file, read as it is sent, or a seeded stream. */
public final class Inputs implements Outgoing, Closeable {
  /** The names of prepared files start with this. */
  public static final String PREPARED = "prepared-";

  private final int packetBytes;

  private final byte[][] streams;
  private final Map<Integer, FileChannel> files = new HashMap<>();
  private final List<@Nullable String> hashes = new ArrayList<>();
  private final List<FlowLayout> layouts = new ArrayList<>();

  /** Hashes and prepares the files, which takes as long as reading them. */
  public Inputs(TrialSpec spec, Workload workload, List<TaskLayout> tasks, File directory)
      throws IOException {
    Shape shape = workload.shape();
    packetBytes = shape.inputBytes();
    streams = new byte[spec.flows().size()][];
    for (int flow = 0; flow < streams.length; flow++) {
      if (spec.dataOf(flow) != flow) {
        repeat(spec.dataOf(flow), flow);
        continue;
      }
      Long size = spec.flows().get(flow).fileBytes();
      File original = new File(directory, "input-" + flow);
      if (size != null && original.length() != size) {
        throw new IOException(original + " holds " + original.length() + " bytes, not " + size);
      }
      hashes.add(size == null ? null : Digests.sha256(original));
      File prepared = new File(directory, PREPARED + flow);
      TaskSpec given = spec.flows().get(flow).tasks();
      if (given != null && given.files().isEmpty()) {
        streams[flow] = SeededStream.original(shape, spec.seed(), flow);
        layouts.add(tasks.get(flow));
      } else if (given != null) {
        pad(tasks.get(flow), original, prepared);
        files.put(flow, new FileInputStream(prepared).getChannel());
        layouts.add(tasks.get(flow));
      } else if (workload instanceof UnitWorkload units && size == null) {
        ByteArrayOutputStream round = new ByteArrayOutputStream();
        long seed = Seeds.draw(spec.seed(), flow);
        pack(spec, units, units.generate(seed), "seed " + seed, round);
        streams[flow] = round.toByteArray();
      } else if (workload instanceof UnitWorkload units) {
        try (OutputStream out = new BufferedOutputStream(new FileOutputStream(prepared), 1 << 16)) {
          pack(spec, units, units.open(original), "file " + hashes.get(flow), out);
        }
        files.put(flow, new FileInputStream(prepared).getChannel());
      } else if (size == null) {
        streams[flow] =
            SeededStream.input(workload, SeededStream.original(shape, spec.seed(), flow));
        layouts.add(new FlowLayout.Even(FlowLayout.ENDLESS, shape.outputBytes()));
      } else {
        File input = prepare(workload, original, prepared);
        files.put(flow, new FileInputStream(input).getChannel());
        layouts.add(new FlowLayout.Even(shape.groupsIn(input.length()), shape.outputBytes()));
      }
    }
  }

  /** Gives the next flow the data of an earlier one. */
  private void repeat(int earlier, int flow) {
    hashes.add(hashes.get(earlier));
    layouts.add(layouts.get(earlier));
    streams[flow] = streams[earlier];
    FileChannel file = files.get(earlier);
    if (file != null) {
      files.put(flow, file);
    }
  }

  /** Adds the next flow's layout, and writes its packets. */
  private void pack(
      TrialSpec spec,
      UnitWorkload workload,
      UnitWorkload.Input input,
      String name,
      OutputStream out)
      throws IOException {
    try (UnitWorkload.Input opened = input) {
      boolean endless = spec.flows().get(layouts.size()).fileBytes() == null;
      UnitLayout layout = new UnitLayout(opened, packetBytes, endless);
      layouts.add(layout);
      String key = spec.workload() + spec.workloadClass() + spec.options() + packetBytes + name;
      UnitPackets.write(workload, opened, layout, key, out);
    }
  }

  /** Copies files that follow each other, so that each starts a packet. */
  private void pad(TaskLayout tasks, File joined, File prepared) throws IOException {
    try (DataInputStream in = new DataInputStream(new FileInputStream(joined));
        OutputStream out = new FileOutputStream(prepared)) {
      for (int task = 0; task < tasks.count(); task++) {
        byte[] packets = new byte[(int) (tasks.last(task) + 1 - tasks.first(task)) * packetBytes];
        in.readFully(packets, 0, tasks.bytes(task));
        out.write(packets);
      }
    }
  }

  private static File prepare(Workload workload, File original, File prepared) throws IOException {
    if (!(workload instanceof Workload.Encoded encoded)) {
      return original;
    }
    try (InputStream in = new BufferedInputStream(new FileInputStream(original), 1 << 16);
        OutputStream out = new BufferedOutputStream(new FileOutputStream(prepared), 1 << 16)) {
      encoded.prepare(in, out);
    }
    return prepared;
  }

  /** Each flow's layout. */
  public List<FlowLayout> layouts() {
    return layouts;
  }

  /** The SHA-256 of each flow's original file, or null. */
  public List<@Nullable String> hashes() {
    return hashes;
  }

  @Override
  public int nextBytes(int lane) {
    return packetBytes;
  }

  @Override
  public int alike(int lane, int limit) {
    return limit;
  }

  @Override
  public void take(int lane, long first, int count, ByteBuffer to) throws IOException {
    int flow = Lanes.flow(lane);
    int start = to.position();
    int end = start + count * packetBytes;
    FileChannel file = files.get(flow);
    if (file == null) {
      byte[] stream = streams[flow];
      for (int at = (int) (first * packetBytes % stream.length); to.position() < end; at = 0) {
        to.put(stream, at, Math.min(end - to.position(), stream.length - at));
      }
      return;
    }
    Buffers.window(to, start, end);
    int read = 0;
    while (to.hasRemaining() && read >= 0) {
      read = file.read(to, first * packetBytes + to.position() - start);
    }
    while (to.hasRemaining()) {
      to.put((byte) 0);
    }
    Buffers.window(to, end, to.capacity());
  }

  @Override
  public void close() throws IOException {
    for (FileChannel file : files.values()) {
      file.close();
    }
  }
}
