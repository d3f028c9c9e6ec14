package eacc.cli.device.session;

import eacc.analysis.model.Sha256;
import eacc.cli.device.UnavailableException;
import eacc.cli.device.local.Scratch;
import eacc.cli.plugin.Jars;
import eacc.runner.control.Protocol;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import org.jspecify.annotations.Nullable;

/** The runner that this host deploys: the very jar that its simulator uses. */
public record RunnerJar(Path path, String sha256) {
  private static @Nullable RunnerJar bundled;

  public static synchronized RunnerJar bundled() throws IOException {
    if (bundled == null) {
      Path origin = Jars.origin(Protocol.class);
      if (!Files.isRegularFile(origin)) {
        throw new UnavailableException(
            "the runner is not packaged as a jar; build it with \"./mvnw package\"");
      }
      // A copy, so that a rebuild during a long run cannot change what a returning device gets.
      Path copy = Files.copy(origin, Scratch.create().path().resolve("runner.jar"));
      bundled = new RunnerJar(copy, Sha256.of(copy));
    }
    return bundled;
  }
}
