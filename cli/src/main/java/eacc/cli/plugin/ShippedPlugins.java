package eacc.cli.plugin;

import eacc.analysis.model.Plugin;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayDeque;
import java.util.Map;
import java.util.NavigableMap;
import java.util.Queue;

/** The workload that comes with eacc, and is a plug-in because it needs a library. */
final class ShippedPlugins {
  static final String VIDEO = "video";
  private static final String VIDEO_CLASS = "eacc.video.Video";

  private ShippedPlugins() {}

  /** Packs it with only the classes of JCodec that it needs, since making dex takes long. */
  static Plugin video() throws IOException {
    NavigableMap<String, byte[]> entries = Jars.read(origin(VIDEO_CLASS));
    entries.keySet().removeIf(name -> !name.matches("eacc/video/.*\\.class"));
    Map<String, byte[]> library = Jars.read(origin("org.jcodec.codecs.h264.H264Decoder"));
    Queue<byte[]> unread = new ArrayDeque<>(entries.values());
    while (!unread.isEmpty()) {
      for (String name : ClassReferences.in(unread.remove())) {
        byte[] needed = library.remove(name + ".class");
        if (needed != null) {
          entries.put(name + ".class", needed);
          unread.add(needed);
        }
      }
    }
    Plugin plugin = new Plugin(VIDEO, VIDEO_CLASS, Jars.sha256(entries), null);
    Files.createDirectories(PluginCache.originals(plugin));
    PluginCache.put(PluginCache.jar(plugin), Jars.write(entries));
    return plugin;
  }

  private static Path origin(String className) throws IOException {
    try {
      return Jars.origin(Class.forName(className, false, ShippedPlugins.class.getClassLoader()));
    } catch (ClassNotFoundException e) {
      throw new IOException("the video workload's jars are missing; install eacc again", e);
    }
  }
}
