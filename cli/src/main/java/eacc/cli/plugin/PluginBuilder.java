package eacc.cli.plugin;

import eacc.analysis.model.Plugin;
import eacc.cli.plugin.PluginEntry.Contract;
import eacc.runner.plugin.Instances;
import eacc.runner.plugin.Policies;
import eacc.runner.policy.Policy;
import java.io.IOException;
import java.nio.charset.StandardCharsets;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.HashMap;
import java.util.HashSet;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.NavigableMap;
import java.util.Objects;
import java.util.Set;
import java.util.TreeMap;
import java.util.stream.Collectors;
import org.jspecify.annotations.Nullable;
import org.objectweb.asm.ClassReader;
import org.objectweb.asm.Opcodes;
import org.objectweb.asm.tree.ClassNode;

/**
 * Finds the policies and workloads in some files, without running them, and gives each a jar of
 * just the files that it uses. An edit therefore changes the hash of no other plug-in.
 */
final class PluginBuilder {
  private record Found(PluginFile file, ClassNode header) {}

  private final List<PluginFile> files;
  private final Map<String, Found> classes = new LinkedHashMap<>();
  private final Map<String, String> taken = new HashMap<>();
  private final NavigableMap<String, byte[]> built = new TreeMap<>();

  PluginBuilder(List<PluginFile> files) {
    // Where two files have a class of one name, the first wins. Their written order must not count.
    this.files =
        files.stream()
            .sorted(
                Comparator.comparing((PluginFile f) -> !f.isSource())
                    .thenComparing(PluginFile::name))
            .toList();
    Policies.names().forEach(name -> taken.put("policy " + name, "eacc"));
    Plugins.shippedWorkloads().forEach(name -> taken.put("workload " + name, "eacc"));
  }

  /** Returns a zip of each plug-in's jar and originals, and of an index with a line for each. */
  byte[] build(String index) throws IOException {
    compile();
    files.forEach(this::readClasses);
    List<String> entries = new ArrayList<>();
    for (Found found : classes.values()) {
      for (Contract contract : Contract.values()) {
        if (fulfils(found.header(), contract)) {
          entries.add(new PluginEntry(contract, pack(found, claimName(found, contract))).format());
        }
      }
    }
    if (entries.isEmpty()) {
      throw files
          .get(0)
          .refusal(
              "a plug-in is a .java or a .jar file, and no class here implements "
                  + Contract.POLICY.type.getName()
                  + " or "
                  + Contract.WORKLOAD.type.getName()
                  + "; \"eacc init --policy NAME\" writes an example");
    }
    built.put(index, String.join("\n", entries).getBytes(StandardCharsets.UTF_8));
    return Jars.write(built);
  }

  static String originals(Plugin plugin) {
    return "files-" + plugin.sha256().substring(0, 32);
  }

  private void compile() throws IOException {
    List<Path> classPath =
        new ArrayList<>(List.of(Jars.origin(Policy.class), Jars.origin(Nullable.class)));
    for (PluginFile file : files) {
      if (file.isJar()) {
        String name = "library-" + PluginFile.sha256(List.of(file)) + ".jar";
        Path copy = PluginCache.put(name, file.content);
        classPath.add(copy);
        try {
          file.entries.putAll(Jars.read(copy));
        } catch (IOException | IllegalArgumentException e) {
          throw file.refusal("it cannot be read as a jar (" + e.getMessage() + "); build it again");
        }
      }
    }
    List<PluginFile> sources = files.stream().filter(PluginFile::isSource).toList();
    if (!sources.isEmpty()) {
      SourceCompiler.compile(sources, classPath);
    }
  }

  private void readClasses(PluginFile file) {
    for (Map.Entry<String, byte[]> entry : file.entries.entrySet()) {
      if (!entry.getKey().endsWith(".class") || entry.getKey().endsWith("package-info.class")) {
        continue;
      }
      ClassNode header = new ClassNode();
      try {
        new ClassReader(entry.getValue()).accept(header, ClassReader.SKIP_CODE);
      } catch (RuntimeException e) {
        throw file.refusal(entry.getKey() + " cannot be read; compile it with \"--release 17\"");
      }
      if (header.name.startsWith("eacc/runner/") && ClassReferences.outside(header.name) != null) {
        throw file.refusal(
            "eacc has its own class "
                + header.name.replace('/', '.')
                + (file.isSource()
                    ? "; rename yours, or change its package"
                    : "; leave eacc's runner out of the jar"));
      }
      if (entry.getKey().equals(header.name + ".class")) {
        classes.putIfAbsent(header.name, new Found(file, header));
      }
    }
  }

  private boolean fulfils(ClassNode type, Contract contract) {
    boolean helping =
        type.innerClasses.stream()
            .anyMatch(
                inner ->
                    inner.name.equals(type.name)
                        && (inner.outerName == null
                            || (inner.access & (Opcodes.ACC_STATIC | Opcodes.ACC_PRIVATE))
                                != Opcodes.ACC_STATIC));
    return !helping
        && (type.access & Opcodes.ACC_ABSTRACT) == 0
        && inherits(type.name, contract.type, new HashSet<>());
  }

  private boolean inherits(String name, Class<?> wanted, Set<String> seen) {
    if (!seen.add(name)) {
      return false;
    }
    Found found = classes.get(name);
    if (found == null) {
      Class<?> type = name.startsWith("eacc/runner/") ? ClassReferences.outside(name) : null;
      return type != null && wanted.isAssignableFrom(type);
    }
    return ReachableCode.parents(found.header()).stream()
        .anyMatch(parent -> inherits(parent, wanted, seen));
  }

  private String claimName(Found found, Contract contract) {
    String simpleName = found.header().name.replaceFirst(".*[/$]", "");
    String name = Plugins.nameOf(simpleName);
    String rename = "; rename the class " + simpleName;
    if (!name.matches("[a-z][a-z0-9-]*")) {
      throw found.file().refusal("a plug-in's name has English letters and digits only" + rename);
    }
    String other = taken.putIfAbsent(contract.word() + " " + name, found.file().name());
    if (other != null) {
      throw found.file().refusal(other + " already has a " + contract.word() + " " + name + rename);
    }
    return name;
  }

  private Plugin pack(Found found, String name) throws IOException {
    List<PluginFile> used = usedBy(found.file());
    Plugin plugin =
        new Plugin(name, found.header().name.replace('/', '.'), PluginFile.sha256(used), null);
    NavigableMap<String, byte[]> entries = ClassPath.join(used);
    for (PluginFile file : used) {
      if (file.isData()) {
        entries.put(file.name(), file.content);
      }
      built.put(originals(plugin) + "/" + file.name(), file.content);
    }
    if (classes.values().stream()
        .noneMatch(each -> used.contains(each.file()) && hasState(each.header()))) {
      entries.put(Instances.STATELESS, new byte[0]);
    }
    built.put(plugin.jar(), Jars.write(entries));
    return plugin;
  }

  /** Whether it has a static field that is no constant. A plain enum's values are constants. */
  private static boolean hasState(ClassNode type) {
    boolean plain =
        type.fields.stream().allMatch(field -> (field.access & Opcodes.ACC_STATIC) != 0);
    int constant = Opcodes.ACC_SYNTHETIC | (plain ? Opcodes.ACC_ENUM : 0);
    return type.fields.stream()
        .filter(field -> (field.access & Opcodes.ACC_STATIC) != 0)
        .anyMatch(
            field ->
                (field.access & Opcodes.ACC_FINAL) == 0
                    || (field.value == null && (field.access & constant) == 0));
  }

  /**
   * One jar brings every jar that is only a library, since libraries also find classes by name. Any
   * plug-in may read any file of data, and look for any library's providers.
   */
  private List<PluginFile> usedBy(PluginFile first) {
    List<PluginFile> used = new ArrayList<>(List.of(first));
    for (int i = 0; i < used.size(); i++) {
      PluginFile user = used.get(i);
      Set<PluginFile> mentioned = mentionedBy(user);
      for (PluginFile other : files) {
        if (!used.contains(other)
            && (mentioned.contains(other)
                || other.isData()
                || (isLibrary(other) && other.hasProviders())
                || (user.isJar() && isLibrary(other)))) {
          used.add(other);
        }
      }
    }
    return files.stream().filter(used::contains).toList();
  }

  private boolean isLibrary(PluginFile file) {
    return file.isJar()
        && classes.values().stream()
            .filter(found -> found.file().equals(file))
            .noneMatch(
                found ->
                    fulfils(found.header(), Contract.POLICY)
                        || fulfils(found.header(), Contract.WORKLOAD));
  }

  private Set<PluginFile> mentionedBy(PluginFile file) {
    Set<String> names = new HashSet<>();
    for (Found found : classes.values()) {
      byte[] bytes = file.entries.get(found.header().name + ".class");
      if (bytes != null) {
        names.addAll(ClassReferences.in(bytes));
      }
    }
    return names.stream()
        .map(classes::get)
        .filter(Objects::nonNull)
        .map(Found::file)
        .collect(Collectors.toSet());
  }
}
