package eacc.cli.run;

import eacc.analysis.simulation.Simulator;
import eacc.runner.policy.Policy;
import java.io.IOException;
import java.io.InputStream;
import java.io.UncheckedIOException;
import java.net.URISyntaxException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Comparator;
import java.util.HexFormat;
import java.util.List;
import java.util.Map;
import java.util.TreeMap;
import java.util.stream.Stream;
import java.util.zip.CRC32;
import java.util.zip.ZipEntry;
import java.util.zip.ZipFile;
import org.objectweb.asm.ClassReader;
import org.objectweb.asm.ClassWriter;
import org.objectweb.asm.Opcodes;
import org.objectweb.asm.Type;
import org.objectweb.asm.tree.ClassNode;

/** Tells compiled code apart where a fingerprint of its behaviour is not enough. */
final class CompiledCode {
  private static final List<String> PACKAGES =
      List.of(
          "eacc/runner/",
          "eacc/analysis/simulation/",
          "eacc/analysis/channel/",
          "eacc/analysis/model/");

  private CompiledCode() {}

  /**
   * A hash of all the classes that a trial can run. A jar lists a checksum of each class, so none
   * need be unpacked.
   */
  static String hash() {
    Map<String, Long> checksums = new TreeMap<>();
    try {
      for (Class<?> type : List.of(Policy.class, Simulator.class)) {
        Path origin = Path.of(type.getProtectionDomain().getCodeSource().getLocation().toURI());
        if (Files.isDirectory(origin)) {
          readFolder(origin, checksums);
        } else {
          try (ZipFile jar = new ZipFile(origin.toFile())) {
            jar.stream()
                .filter(entry -> counts(entry.getName()))
                .forEach(entry -> checksums.put(entry.getName(), entry.getCrc()));
          }
        }
      }
    } catch (IOException e) {
      throw new UncheckedIOException(e);
    } catch (URISyntaxException e) {
      throw new IllegalStateException(e);
    }
    Fingerprint print = new Fingerprint();
    checksums.forEach(
        (name, checksum) -> {
          print.add(name);
          print.add(checksum);
        });
    return print.text();
  }

  /** A hash of a class's methods, without the line numbers and names that a compiler adds. */
  static String instructions(Class<?> type) {
    try (InputStream in = type.getResourceAsStream("/" + Type.getInternalName(type) + ".class")) {
      return instructions(in);
    } catch (IOException e) {
      throw new UncheckedIOException(e);
    }
  }

  /** The same for eacc's classes in a jar. A library's are not compiled anew, so bytes serve. */
  static String instructions(Path jarFile) {
    Fingerprint print = new Fingerprint();
    try (ZipFile jar = new ZipFile(jarFile.toFile())) {
      for (ZipEntry entry : jar.stream().sorted(Comparator.comparing(ZipEntry::getName)).toList()) {
        if (entry.getName().startsWith("eacc/") && entry.getName().endsWith(".class")) {
          print.add(instructions(jar.getInputStream(entry)));
        } else {
          print.add(entry.getCrc());
        }
      }
    } catch (IOException e) {
      throw new UncheckedIOException(e);
    }
    return print.text();
  }

  private static String instructions(InputStream in) throws IOException {
    ClassNode parsed = new ClassNode();
    new ClassReader(in).accept(parsed, ClassReader.SKIP_DEBUG | ClassReader.SKIP_FRAMES);
    ClassWriter methods = new ClassWriter(0);
    methods.visit(Opcodes.V17, 0, parsed.name, null, parsed.superName, null);
    parsed.methods.stream()
        .sorted(Comparator.comparing(method -> method.name + method.desc))
        .forEach(method -> method.accept(methods));
    Fingerprint print = new Fingerprint();
    print.add(HexFormat.of().formatHex(methods.toByteArray()));
    return print.text();
  }

  private static void readFolder(Path folder, Map<String, Long> checksums) throws IOException {
    try (Stream<Path> files = Files.walk(folder)) {
      for (Path file : files.toList()) {
        String name = folder.relativize(file).toString().replace('\\', '/');
        if (counts(name)) {
          CRC32 checksum = new CRC32();
          checksum.update(Files.readAllBytes(file));
          checksums.put(name, checksum.getValue());
        }
      }
    }
  }

  private static boolean counts(String name) {
    return name.endsWith(".class") && PACKAGES.stream().anyMatch(name::startsWith);
  }
}
