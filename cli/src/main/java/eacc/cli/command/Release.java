package eacc.cli.command;

import java.util.Objects;

/** Which release of eacc this is. */
public final class Release {
  private Release() {}

  /** The version, as results record it. */
  public static String version() {
    return Objects.requireNonNullElse(
        Release.class.getPackage().getImplementationVersion(), "unpackaged");
  }
}
