package eacc.cli.plugin;

import com.android.tools.r8.BackportedMethodList;
import com.android.tools.r8.BackportedMethodListCommand;
import com.android.tools.r8.ByteDataView;
import com.android.tools.r8.CompilationFailedException;
import com.android.tools.r8.CompilationMode;
import com.android.tools.r8.D8;
import com.android.tools.r8.D8Command;
import com.android.tools.r8.DexIndexedConsumer;
import com.android.tools.r8.Diagnostic;
import com.android.tools.r8.DiagnosticsHandler;
import eacc.analysis.model.BadInputException;
import eacc.analysis.model.Plugin;
import eacc.runner.policy.Policy;
import java.io.IOException;
import java.nio.file.Path;
import java.util.Collections;
import java.util.HashSet;
import java.util.List;
import java.util.NavigableMap;
import java.util.Set;
import java.util.concurrent.CopyOnWriteArrayList;

/** Makes a jar for phones, in which dex takes the place of the classes. */
final class Dexer {
  private static final int ANDROID_5 = 21;

  /** D8 warns of each of Java's own classes, which it is not given and does not need. */
  private record Errors(List<String> found) implements DiagnosticsHandler {
    @Override
    public void error(Diagnostic error) {
      found.add(error.getDiagnosticMessage());
    }

    @Override
    public void warning(Diagnostic warning) {}

    @Override
    public void info(Diagnostic info) {}
  }

  private record Output(NavigableMap<String, byte[]> entries) implements DexIndexedConsumer {
    @Override
    public void accept(int index, ByteDataView dex, Set<String> types, DiagnosticsHandler unused) {
      entries.put("classes" + (index == 0 ? "" : index + 1) + ".dex", dex.copyByteData());
    }

    @Override
    public void finished(DiagnosticsHandler unused) {}
  }

  private Dexer() {}

  /**
   * The calls that D8 replaces by code of its own, as {@code java/util/List#of()Ljava/util/List;}.
   */
  static Set<String> backports() {
    Set<String> methods = new HashSet<>();
    try {
      BackportedMethodList.run(
          BackportedMethodListCommand.builder()
              .setMinApiLevel(ANDROID_5)
              .setConsumer((line, unused) -> methods.add(line.strip()))
              .build());
    } catch (CompilationFailedException e) {
      throw new IllegalStateException(e);
    }
    return methods;
  }

  static byte[] convert(Plugin plugin, Path jar) throws IOException {
    NavigableMap<String, byte[]> entries = Collections.synchronizedNavigableMap(Jars.read(jar));
    entries.keySet().removeIf(name -> name.endsWith(".class"));
    Errors errors = new Errors(new CopyOnWriteArrayList<>());
    try {
      D8.run(
          D8Command.builder(errors)
              .addProgramFiles(jar)
              // Android 5 has no default methods, so D8 must see the runner's to write them out.
              .addClasspathFiles(Jars.origin(Policy.class))
              .setMinApiLevel(ANDROID_5)
              .setMode(CompilationMode.RELEASE)
              .setProgramConsumer(new Output(entries))
              .build());
    } catch (CompilationFailedException e) {
      throw new BadInputException(
          "plug-in "
              + plugin.name()
              + " cannot be converted for phones: "
              + String.join("; ", errors.found())
              + "\nUse jars that were compiled for Java 17 or earlier.",
          e);
    }
    return Jars.write(entries);
  }
}
