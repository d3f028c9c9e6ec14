package eacc.cli.device.ssh;

import com.jcraft.jsch.ConfigRepository;
import com.jcraft.jsch.OpenSSHConfig;
import eacc.cli.device.Transport;
import eacc.cli.device.UnavailableException;
import eacc.cli.device.local.HostProgram;
import java.io.IOException;
import java.nio.charset.StandardCharsets;
import java.nio.file.Files;
import java.nio.file.Path;
import java.time.Duration;
import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import java.util.regex.Pattern;
import java.util.stream.Stream;

/** The values that an SSH configuration gives to one host. */
interface SshSettings {
  /** The values of a keyword, the one that counts first. */
  List<String> all(String keyword);

  default Optional<String> first(String keyword) {
    return all(keyword).stream().findFirst();
  }

  default Optional<String> unlessNone(String keyword) {
    return first(keyword).filter(value -> !value.equalsIgnoreCase("none"));
  }

  default String value(String keyword) {
    return first(keyword).orElse("");
  }

  default int number(String keyword, int otherwise) {
    String value = value(keyword);
    return value.matches("[1-9]\\d{0,4}") ? Integer.parseInt(value) : otherwise;
  }

  static SshSettings of(Address address, HostComputer computer) throws IOException {
    OpenSsh ssh = computer.ssh();
    return ssh == null
        ? fromFile(Path.of(computer.file("~/.ssh/config")), address)
        : fromClient(ssh, address);
  }

  /** Asks OpenSSH's own client, which alone knows all of the format. It connects to nothing. */
  private static SshSettings fromClient(OpenSsh ssh, Address address) throws IOException {
    List<String> arguments = new ArrayList<>(List.of("-G", "-T"));
    arguments.addAll(address.arguments());
    Transport.Output said = HostProgram.run(ssh.with(arguments), Duration.ofSeconds(30));
    if (said.exitCode() != 0) {
      throw new UnavailableException("mend the SSH configuration: " + said.text().strip());
    }
    return keyword ->
        said.text()
            .lines()
            .filter(line -> line.regionMatches(true, 0, keyword + " ", 0, keyword.length() + 1))
            .map(line -> line.substring(keyword.length() + 1))
            .toList();
  }

  /** Reads {@code Host} blocks, for a computer without OpenSSH's client. */
  private static SshSettings fromFile(Path file, Address address) throws IOException {
    String text =
        Files.exists(file) ? new String(Files.readAllBytes(file), StandardCharsets.UTF_8) : "";
    // JSch would apply a Match block's lines to the Host above it.
    if (Pattern.compile("(?im)^[ \\t]*+(match|include)\\b").matcher(text).find()) {
      throw new UnavailableException(
          file + " uses Match or Include, which need the ssh command; install OpenSSH's client");
    }
    // The first value counts, so the address comes before the file, and the defaults after it.
    String whole =
        (address.user() == null ? "" : "User " + address.user() + "\n")
            + (address.port() == null ? "" : "Port " + address.port() + "\n")
            + text
            + """

            Host *
            HostName %h
            UserKnownHostsFile ~/.ssh/known_hosts
            GlobalKnownHostsFile /etc/ssh/ssh_known_hosts
            User\s"""
            + System.getProperty("user.name");
    // Of two blocks for the same hosts JSch keeps only the last, so each gets a second name.
    String distinct =
        Pattern.compile("(?im)^[ \\t]*+host[ \\t=].*")
            .matcher(whole)
            .replaceAll(line -> "$0 block/" + line.start());
    ConfigRepository.Config config = OpenSSHConfig.parse(distinct).getConfig(address.host());
    // In JSch's list a repeated value has only its last place, so the first is asked for by itself.
    return keyword ->
        Stream.concat(
                Stream.ofNullable(config.getValue(keyword)), Stream.of(config.getValues(keyword)))
            .distinct()
            .map(value -> value.replaceAll("^[=\\s]+|\"", "").replace("%h", address.host()))
            .toList();
  }
}
