package eacc.cli.standin;

import eacc.cli.network.group.companion.Companion;
import eacc.companion.control.Server;
import eacc.runner.control.Message;
import eacc.testing.Programs;
import java.io.File;
import java.io.IOException;
import java.io.InputStream;
import java.net.URISyntaxException;
import java.nio.charset.StandardCharsets;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.stream.Collectors;
import java.util.stream.Stream;

/**
 * Gives a stand-in phone a {@code pm} and an {@code am}. What they start is the companion's own
 * {@link Server} over a {@link StandInHandset}.
 */
public final class StandInCompanion {
  /** Ways in which a phone is difficult. */
  public enum Quirk {
    /** The vendor asks on the screen before each installation, and nobody answers. */
    NO_CONSENT,
    /** The vendor lets the shell grant no permissions. */
    NO_GRANTS,
    /** The installed companion was signed with another key. */
    OTHER_KEY,
    PERMISSION_REVOKED,
    CRASHES
  }

  private final Path state;

  private StandInCompanion(Path state) {
    this.state = state;
  }

  /** Lets the companion be installed on the phone. Skips the test if this build has no APK. */
  public static StandInCompanion install(StandInPhone phone) throws IOException {
    Programs.requireThat(Companion.available(), "this build has no companion APK");
    Path state = Files.createDirectories(phone.file("/data/companion"));
    Files.writeString(state.resolve("events"), "");
    Files.writeString(
        state.resolve("classpath"),
        Stream.of(StandInHandset.class, Server.class, Message.class)
            .map(StandInCompanion::location)
            .collect(Collectors.joining(File.pathSeparator)));
    for (String tool : List.of("am", "pm")) {
      try (InputStream script = StandInCompanion.class.getResourceAsStream(tool + ".sh")) {
        phone.tool(tool, new String(script.readAllBytes(), StandardCharsets.UTF_8));
      }
    }
    return new StandInCompanion(state);
  }

  public void add(Quirk quirk) throws IOException {
    Files.writeString(state.resolve(quirk.name()), "");
  }

  /** What has happened so far: install, uninstall, grant PERMISSION, lock, create, join, undo. */
  public List<String> events() throws IOException {
    return Files.readAllLines(state.resolve("events"));
  }

  private static String location(Class<?> type) {
    try {
      return Path.of(type.getProtectionDomain().getCodeSource().getLocation().toURI()).toString();
    } catch (URISyntaxException e) {
      throw new AssertionError(e);
    }
  }
}
