package eacc.cli.network.group.companion;

import eacc.analysis.model.Sha256;
import java.io.IOException;
import java.io.InputStream;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Optional;

/** The companion's installation file. */
final class Apk {
  static final String PACKAGE = "eacc.companion";

  private final byte[] content;

  Apk(byte[] content) {
    this.content = content;
  }

  /** The file that came with this build; empty if aapt2 could not run where it was built. */
  static Optional<Apk> bundled() throws IOException {
    try (InputStream in = Apk.class.getResourceAsStream("/eacc/companion/companion.apk")) {
      return in == null ? Optional.empty() : Optional.of(new Apk(in.readAllBytes()));
    }
  }

  String sha256() {
    return Sha256.of(content);
  }

  Path writeTo(Path file) throws IOException {
    return Files.write(file, content);
  }
}
