package eacc.cli.command;

import java.util.Objects;
import picocli.CommandLine.IVersionProvider;

/** Which release of eacc this is. */
public final class Release implements IVersionProvider {
  @Override
  public String[] getVersion() {
    return new String[] {"eacc " + version()};
  }

  /** The version, as results record it. */
  public static String version() {
    return Objects.requireNonNullElse(
        Release.class.getPackage().getImplementationVersion(), "unpackaged");
  }
}
