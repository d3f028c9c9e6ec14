package eacc.cli.device.ssh;

import static java.nio.file.StandardOpenOption.APPEND;
import static java.nio.file.StandardOpenOption.CREATE;
import static org.assertj.core.api.Assertions.assertThat;

import eacc.analysis.model.Access;
import eacc.analysis.model.Device;
import eacc.cli.device.Transport;
import eacc.testing.Programs;
import java.io.IOException;
import java.nio.charset.StandardCharsets;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Map;

/** A user's home with an SSH key, so that no test reads the real one. */
record Account(Path home) {
  static final String USER = System.getProperty("user.name");

  static Account create(Path folder) throws IOException {
    Account account = new Account(folder.resolve("home"));
    Files.createDirectories(account.file(""));
    account.authorise(generateKey(account.file("id_ed25519"), ""));
    account.configure("GlobalKnownHostsFile /dev/null");
    return account;
  }

  static Path generateKey(Path key, String passphrase) throws IOException {
    String program = Programs.require("ssh-keygen").toString();
    run(program, "-q", "-t", "ed25519", "-a", "1", "-N", passphrase, "-f", key.toString());
    return key;
  }

  /** Runs a program on this machine, and fails if that does. */
  static String run(String... command) throws IOException {
    Process process = new ProcessBuilder(command).redirectErrorStream(true).start();
    process.getOutputStream().close();
    String said = new String(process.getInputStream().readAllBytes(), StandardCharsets.UTF_8);
    assertThat(process.onExit().join().exitValue())
        .as("%s said %s", String.join(" ", command), said)
        .isZero();
    return said;
  }

  Path file(String name) {
    return home.resolve(".ssh").resolve(name);
  }

  Path authorizedKeys() {
    return file("authorized_keys");
  }

  void authorise(Path key) throws IOException {
    Files.writeString(authorizedKeys(), Files.readString(Path.of(key + ".pub")), CREATE, APPEND);
  }

  void trust(String line) throws IOException {
    Files.writeString(file("known_hosts"), line + "\n", CREATE, APPEND);
  }

  void configure(String lines) throws IOException {
    Files.writeString(file("config"), lines + "\n", CREATE, APPEND);
  }

  Map<String, String> environment() {
    return Map.of("HOME", home.toString(), "PATH", System.getenv("PATH"), "SSH_AUTH_SOCK", "");
  }

  Transport open(String ssh) throws IOException {
    return open("board", Access.VIRTUAL.with(Access::ssh, ssh));
  }

  Transport open(String name, Access access) throws IOException {
    return Machines.open(device(name, access), HostComputer.of(environment()));
  }

  static Access access(String ssh, Path identity, Path knownHosts) {
    return Access.VIRTUAL
        .with(Access::ssh, ssh)
        .with(Access::identity, identity == null ? null : identity.toString())
        .with(Access::knownHosts, knownHosts == null ? null : knownHosts.toString());
  }

  static Device device(String name, Access access) {
    return Device.of(name, Device.Role.HELPER).with(Device::access, access);
  }
}
