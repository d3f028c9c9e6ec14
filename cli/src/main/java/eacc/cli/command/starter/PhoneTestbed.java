package eacc.cli.command.starter;

import eacc.cli.config.TestbedFile;
import eacc.cli.device.adb.Attached;
import java.util.List;
import java.util.Objects;

/** Gives attached phones roles, under the names that the paper's experiments use. */
final class PhoneTestbed {
  private static final String HEAD =
      """
      # yaml-language-server: $schema=../../schemas/testbed.schema.json
      #
      # The phones that adb listed. Swap roles as you like, then check them with
      #   eacc doctor testbed.yaml
      # A phone that is plugged in charges, so its energy readings are flagged as invalid.
      name: phones
      network:
        scenario: wifi-direct  # wifi-direct | wifi | cellular
      """;

  private static final String TAIL =
      """
          # Any receiver or helper can also have:
          # compute: 1.5 Mbps  # slows it to the paper's phones; the figures are then "emulated"
          # battery: 30%       # what the energy rule sees in place of the true level
      """;

  private PhoneTestbed() {}

  static String text(List<Attached> phones) {
    StringBuilder yaml = new StringBuilder(HEAD);
    boolean alone = phones.size() == 1;
    if (alone) {
      yaml.append("  join: relay  # through this computer, which is the source for a lone phone\n");
    } else if (phones.stream().anyMatch(Attached::emulator)) {
      yaml.append("  join: relay  # through this computer, since emulators share no network\n");
    } else {
      yaml.append("  join: form  # form (a group) | existing (network) | relay (this computer)\n");
    }
    yaml.append("devices:\n").append(alone ? "  source:\n    role: source\n" : "");
    for (int i = 0; i < phones.size(); i++) {
      yaml.append(device(alone ? 1 : i, phones.get(i)));
    }
    yaml.append(TAIL);
    if (phones.size() < 3) {
      yaml.append("  # Policies differ only with a helper. Add one as:\n");
      yaml.append("  # h1: {role: helper, adb: SERIAL}\n");
    }
    return yaml.toString();
  }

  private static String device(int place, Attached phone) {
    String name = place == 0 ? "source" : place == 1 ? "r1" : "h" + (place - 1);
    String role = place == 0 ? "source" : place == 1 ? "receiver" : "helper";
    String about =
        Objects.requireNonNullElse(phone.model(), "unknown model")
            + ", Android "
            + Objects.requireNonNullElse(phone.android(), "of unknown version");
    return "  %s:  # %s\n    role: %s\n    adb: %s\n"
        .formatted(name, about.replaceAll("[^ -~]", "?"), role, TestbedFile.quoted(phone.serial()));
  }
}
