package eacc.tools.lab;

import eacc.tools.ns3.Ns3;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.TreeMap;

/** Checks what the lab's program needs. */
public final class LabProgram {
  private LabProgram() {}

  /** What this machine lacks, with the remedy; empty if the lab can run. */
  public static Optional<String> missing() {
    List<String> packages = new ArrayList<>();
    new TreeMap<>(Map.of("ip", "iproute2", "iperf3", "iperf3", "nsenter", "util-linux"))
        .forEach(
            (program, name) -> {
              if (!Ns3.succeeds("command -v " + program)) {
                packages.add(name);
              }
            });
    if (Ns3.missing().isPresent()) {
      packages.add(Ns3.PACKAGES);
    }
    if (!packages.isEmpty()) {
      return Optional.of(
          "The Wi-Fi lab needs more programs. On Debian: apt-get install "
              + String.join(" ", packages));
    }
    return Ns3.succeeds("test -w /dev/net/tun && unshare --net true")
        ? Optional.empty()
        : Optional.of(
            "The Wi-Fi lab makes network namespaces and tun devices. Run it as root; a container needs --privileged.");
  }
}
