package eacc.cli.config;

import java.util.List;

/** The keys of each part of the files. Tests hold the JSON Schemas and docs/yaml.md to these. */
enum Section {
  EXPERIMENT(
      "name description testbed duration warmup seeds policy workload helpers parameters vary"
          + " files keep-files events retries gates expect"),
  PARAMETERS(
      "packet-size slot M Rmax Dmax Emax report-period burst socket-limit utility fairness alpha"
          + " batch sample-period arrivals"),
  EVENT("at device battery compute wifi-rate background leave kill"),
  GATES("min-battery max-temperature wait"),
  EXPECTATION("policy where at-least at-most times"),
  TESTBED("name network devices"),
  NETWORK("scenario rate join owner delay availability queues background band channel measured"),
  NETWORK_MEASURED("rate"),
  DEVICE(
      "role compute battery link wifi-rate availability weight note energy power gauge measured adb ssh"
          + " identity known-hosts address java radio"),
  DEVICE_MEASURED("compute link wifi-rate"),
  LINK("trace start"),
  ENERGY("threshold cap reserve horizon"),
  POWER("capacity idle processor radio"),
  GAUGE("unit discharge");

  private final String keys;

  Section(String keys) {
    this.keys = keys;
  }

  List<String> keys() {
    return List.of(keys.split(" "));
  }
}
