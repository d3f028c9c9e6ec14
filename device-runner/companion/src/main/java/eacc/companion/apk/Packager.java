package eacc.companion.apk;

import com.android.tools.r8.CompilationFailedException;
import com.android.tools.r8.CompilationMode;
import com.android.tools.r8.D8;
import com.android.tools.r8.D8Command;
import com.android.tools.r8.Diagnostic;
import com.android.tools.r8.DiagnosticsHandler;
import com.android.tools.r8.OutputMode;
import com.android.tools.r8.errors.InterfaceDesugarMissingTypeDiagnostic;
import com.android.tools.r8.origin.Origin;
import eacc.companion.BeyondApi21;
import eacc.runner.control.Message;
import java.io.IOException;
import java.io.InputStream;
import java.math.BigInteger;
import java.net.JarURLConnection;
import java.net.URISyntaxException;
import java.net.URL;
import java.nio.file.Files;
import java.nio.file.Path;
import java.security.MessageDigest;
import java.security.NoSuchAlgorithmException;
import java.time.LocalDateTime;
import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import java.util.stream.Stream;
import java.util.zip.CRC32;
import java.util.zip.ZipEntry;
import java.util.zip.ZipFile;
import java.util.zip.ZipOutputStream;

/** Makes {@code companion.apk} beside the compiled classes. Equal inputs give equal bytes. */
@BeyondApi21
public final class Packager {
  private static final int MIN_API = 21;

  private Packager() {}

  /** D8 cannot read a new JDK, so it gets none, and would warn of each interface that it misses. */
  @BeyondApi21
  private static final class WithoutJdk implements DiagnosticsHandler {
    @Override
    public void warning(Diagnostic warning) {
      if (!(warning instanceof InterfaceDesugarMissingTypeDiagnostic missing
          && missing.getMissingType().getTypeName().startsWith("java."))) {
        DiagnosticsHandler.super.warning(warning);
      }
    }
  }

  /** Takes the folder of classes, the manifest, a folder to work in, and the key's file. */
  public static void main(String[] arguments) throws Exception {
    Path classes = Path.of(arguments[0], "eacc", "companion");
    Path manifest = Path.of(arguments[1]);
    Path work = Files.createDirectories(Path.of(arguments[2]));
    SigningKey key = SigningKey.keptIn(Path.of(arguments[3]), work.resolve("key.p12"));
    Path apk = classes.resolve("companion.apk");
    Path stamp = work.resolve("inputs.sha256");

    List<byte[]> program = new ArrayList<>(classFiles(classes));
    program.addAll(classFiles(classes.resolve("control")));
    try (InputStream message = Message.class.getResourceAsStream("Message.class")) {
      program.add(message.readAllBytes());
    }
    List<byte[]> inputs = new ArrayList<>(program);
    inputs.addAll(classFiles(classes.resolve("apk")));
    inputs.add(Files.readAllBytes(manifest));
    inputs.add(Files.readAllBytes(key.file()));
    String digest = digest(inputs);
    if (Files.exists(apk) && Files.exists(stamp) && Files.readString(stamp).equals(digest)) {
      return;
    }

    Files.deleteIfExists(stamp);
    Files.deleteIfExists(apk);
    Optional<Aapt2> aapt2 = Aapt2.find(work);
    if (aapt2.isEmpty()) {
      System.err.println(
          "aapt2 cannot run on this computer, so eacc is built without the companion app, which"
              + " \"join: form\" needs on phones. An archive built elsewhere has it.");
      return;
    }
    Path android = androidJar();
    Path linked = work.resolve("linked.apk");
    Path unsigned = work.resolve("unsigned.apk");
    aapt2.get().link(manifest, android, linked);
    assemble(linked, dex(program, android, work), unsigned);
    key.sign(unsigned, apk);
    Files.writeString(stamp, digest);
  }

  private static List<byte[]> classFiles(Path folder) throws IOException {
    List<byte[]> contents = new ArrayList<>();
    try (Stream<Path> files = Files.list(folder)) {
      for (Path file : files.filter(f -> f.toString().endsWith(".class")).sorted().toList()) {
        contents.add(Files.readAllBytes(file));
      }
    }
    return contents;
  }

  private static String digest(List<byte[]> inputs) throws NoSuchAlgorithmException {
    MessageDigest digest = MessageDigest.getInstance("SHA-256");
    inputs.forEach(digest::update);
    return new BigInteger(1, digest.digest()).toString(16);
  }

  private static Path androidJar() throws IOException, URISyntaxException {
    URL table = Packager.class.getResource("/resources.arsc");
    return Path.of(((JarURLConnection) table.openConnection()).getJarFileURL().toURI());
  }

  private static byte[] dex(List<byte[]> program, Path android, Path work)
      throws IOException, CompilationFailedException {
    D8Command.Builder command =
        D8Command.builder(new WithoutJdk())
            .setMode(CompilationMode.RELEASE)
            .setMinApiLevel(MIN_API)
            .addLibraryFiles(android)
            .setOutput(work, OutputMode.DexIndexed);
    program.forEach(type -> command.addClassProgramData(type, Origin.unknown()));
    D8.run(command.build());
    return Files.readAllBytes(work.resolve("classes.dex"));
  }

  private static void assemble(Path linked, byte[] dex, Path apk) throws IOException {
    try (ZipFile from = new ZipFile(linked.toFile());
        ZipOutputStream to = new ZipOutputStream(Files.newOutputStream(apk))) {
      for (ZipEntry entry : from.stream().toList()) {
        store(to, entry.getName(), from.getInputStream(entry).readAllBytes());
      }
      store(to, "classes.dex", dex);
    }
  }

  /** From Android 11 on, the table of resources may not be compressed. */
  private static void store(ZipOutputStream zip, String name, byte[] content) throws IOException {
    CRC32 checksum = new CRC32();
    checksum.update(content);
    ZipEntry entry = new ZipEntry(name);
    entry.setMethod(ZipEntry.STORED);
    entry.setSize(content.length);
    entry.setCrc(checksum.getValue());
    entry.setTimeLocal(LocalDateTime.of(2026, 1, 1, 0, 0));
    zip.putNextEntry(entry);
    zip.write(content);
  }
}
