package eacc.cli.device.ssh;

import com.jcraft.jsch.JSch;
import com.jcraft.jsch.JSchException;
import java.io.ByteArrayInputStream;
import java.io.IOException;
import java.nio.charset.StandardCharsets;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.regex.Pattern;

/** Known-hosts files, as JSch reads them. */
final class KnownHosts {
  private static final Pattern EXCLUSION =
      Pattern.compile("(?m)^[ \\t]*+(?:@revoked|(?:[^#\\s]\\S*,)?!)");

  private KnownHosts() {}

  static JSch load(List<Path> files) throws IOException, JSchException {
    JSch jsch = new JSch();
    jsch.setKnownHosts(new ByteArrayInputStream(text(files).getBytes(StandardCharsets.ISO_8859_1)));
    return jsch;
  }

  /** Whether a line revokes a key or negates a name. JSch overlooks those that use patterns. */
  static boolean exclude(List<Path> files) throws IOException {
    return EXCLUSION.matcher(text(files)).find();
  }

  /** The first file that lists the server, or else the one to add it to. */
  static Path fileOf(Destination server) {
    for (Path file : server.knownHosts()) {
      try {
        if (load(List.of(file)).getHostKeyRepository().getHostKey(server.knownAs(), null).length
            > 0) {
          return file;
        }
      } catch (IOException | JSchException e) {
        // Then the key that was compared came from another file.
      }
    }
    return server.knownHosts().get(0);
  }

  private static String text(List<Path> files) throws IOException {
    StringBuilder text = new StringBuilder();
    for (Path file : files) {
      if (Files.isRegularFile(file) && Files.isReadable(file)) {
        text.append(Files.readString(file, StandardCharsets.ISO_8859_1)).append('\n');
      }
    }
    return text.toString();
  }
}
