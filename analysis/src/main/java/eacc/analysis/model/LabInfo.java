package eacc.analysis.model;

/**
 * The Wi-Fi lab that joined virtual devices.
 *
 * @param version such as {@code ns-3.37}; just {@code ns-3} where a folder did not record it
 * @param standard such as {@code 802.11a}
 */
public record LabInfo(String version, String standard) {
  /** Such as {@code ns-3.37's 802.11a}. */
  public String words() {
    return version + "'s " + standard;
  }
}
