package eacc.analysis.model;

import static eacc.analysis.model.Trait.FIXED;
import static eacc.analysis.model.Trait.HARMLESS;
import static eacc.analysis.model.Trait.LINUX_ONLY;
import static eacc.analysis.model.Trait.NAMED;
import static eacc.analysis.model.Trait.OR_NONE;
import static eacc.analysis.model.Trait.REAL_ONLY;
import static eacc.analysis.model.Trait.REQUIRED;
import static eacc.analysis.model.Trait.SECRET;
import static eacc.analysis.model.Trait.SHORTHAND;
import static eacc.analysis.model.Trait.SSH_ONLY;

import eacc.analysis.model.Key.Form;
import java.util.Map;
import org.jspecify.annotations.Nullable;

/** How the host reaches a device. With neither {@code adb} nor {@code ssh} it is virtual. */
public record Access(
    @Key(
            doc = "A phone's serial.",
            form = Form.ARGUMENT,
            is = {FIXED, HARMLESS})
        @Nullable String adb,
    @Key(
            doc = "user@host[:port], or an alias from ~/.ssh/config.",
            form = Form.LOGIN,
            is = {FIXED, HARMLESS, SECRET})
        @Nullable String ssh,
    @Key(
            doc = "A private key's file.",
            form = Form.PATH,
            is = {FIXED, SSH_ONLY, HARMLESS, SECRET})
        @Nullable String identity,
    @Key(
            doc = "A known-hosts file.",
            form = Form.PATH,
            is = {FIXED, SSH_ONLY, HARMLESS, SECRET})
        @Nullable String knownHosts,
    @Key(
            doc = "Where other devices reach it, if the host is not to find that out.",
            like = "\\w[\\w.:%-]*",
            example = "192.0.2.7",
            is = {FIXED, REAL_ONLY, HARMLESS})
        @Nullable String address,
    @Key(
            doc = "The Java command on a Linux device.",
            form = Form.ARGUMENT,
            is = {FIXED, SSH_ONLY, LINUX_ONLY, HARMLESS, SECRET})
        @Nullable String java,
    @Key(
            doc = "A Linux device's Wi-Fi Direct interface.",
            like = "\\w[\\w.-]{0,14}",
            example = "wlan0",
            is = {FIXED, SSH_ONLY, LINUX_ONLY})
        @Nullable String radio,
    @Key(
            doc = "The interface of its cellular link, if its name does not tell.",
            like = "\\w[\\w.:-]{0,14}",
            example = "wwan0",
            is = {FIXED, REAL_ONLY})
        @Nullable String cellular,
    @Key(
            doc = "A command on the host that prints power readings.",
            form = Form.TEXT,
            is = {OR_NONE, FIXED})
        @Nullable Meter meter,
    @Key(
            doc = "Commands that run on the device during each trial, by the name of their output.",
            form = Form.TEXT,
            example = "{ping.txt: ping 192.0.2.1}",
            is = {NAMED, FIXED, SECRET})
        Map<String, String> capture)
    implements Copyable<Access> {

  public static final Access VIRTUAL =
      new Access(null, null, null, null, null, null, null, null, null, Map.of());

  /** What measures a device's power. */
  public record Meter(
      @Key(
              doc = "Runs on the host during each trial.",
              form = Form.TEXT,
              example = "./read-meter",
              is = {REQUIRED, SHORTHAND, SECRET})
          String command,
      @Key(
              doc = "Where it starts, if not beside this file.",
              form = Form.PATH,
              is = {HARMLESS, SECRET})
          String folder,
      @Key(
              doc = "The heading or number of its time, and its power or voltage and current.",
              example = "{time: 1, power-mW: 2}",
              is = NAMED)
          @Nullable Map<String, String> columns,
      @Key(doc = "The most power that is plausible.", form = Form.WATTS, is = HARMLESS)
          @Nullable Double limit,
      @Key(doc = "It also measures what the device's cable supplies.", is = HARMLESS)
          boolean includesCable)
      implements Copyable<Meter> {

    public static Meter of(String command, String folder) {
      return new Meter(command, folder, null, null, false);
    }
  }

  public boolean virtual() {
    return adb == null && ssh == null;
  }
}
