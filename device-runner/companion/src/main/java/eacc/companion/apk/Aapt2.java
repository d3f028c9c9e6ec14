package eacc.companion.apk;

import eacc.companion.BeyondApi21;
import java.io.IOException;
import java.io.InputStream;
import java.nio.file.Files;
import java.nio.file.Path;
import java.nio.file.StandardCopyOption;
import java.util.Optional;

/** The native program that compiles a manifest. Google publishes it for few kinds of computer. */
@BeyondApi21
record Aapt2(String program) {

  /** The one on the class path, if it runs here. */
  static Optional<Aapt2> find(Path work) throws IOException {
    return unpack(work).map(Aapt2::new).filter(Aapt2::runs);
  }

  /** Writes an APK that holds the manifest and an empty table of resources. */
  void link(Path manifest, Path android, Path apk) throws IOException {
    Programs.run(
        program,
        "link",
        "--manifest",
        manifest.toString(),
        "-I",
        android.toString(),
        "-o",
        apk.toString());
  }

  private boolean runs() {
    try {
      return Programs.run(program, "version").contains("Android Asset Packaging Tool");
    } catch (IOException e) {
      return false;
    }
  }

  private static Optional<String> unpack(Path work) throws IOException {
    for (String name : new String[] {"aapt2", "aapt2.exe"}) {
      try (InputStream packed = Aapt2.class.getResourceAsStream("/" + name)) {
        if (packed != null) {
          Path file = work.resolve(name);
          Files.copy(packed, file, StandardCopyOption.REPLACE_EXISTING);
          file.toFile().setExecutable(true);
          return Optional.of(file.toString());
        }
      }
    }
    return Optional.empty();
  }
}
