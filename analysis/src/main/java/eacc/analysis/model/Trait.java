package eacc.analysis.model;

/** What is true of a key besides the form of its value. */
public enum Trait {
  REQUIRED,
  /** The word {@code none} switches it off. */
  OR_NONE,
  /** It counts as absent if nothing follows it. */
  OR_BLANK,
  /** It takes a list of its values, or of its inner keys. */
  LIST,
  /** Its values, or its inner keys, stand under names that the user chooses. */
  NAMED,
  /** Each workload's name is a key in its place. */
  PER_WORKLOAD,
  /** A single value in place of its section means this key. */
  SHORTHAND,
  /** A written testbed states it even at its default. */
  STATED,
  /** The host acts on it once, before the first trial, so it cannot vary. */
  FIXED,
  /** Real devices keep it for a whole run. */
  GROUP,
  /** The host enforces it only on traffic that passes through the host. */
  SHAPED,
  /** Only the Wi-Fi model has it, and it needs the channel's rate. */
  WIFI,
  /** It describes the link from the source, so the source cannot have it. */
  FAR_END,
  /** It concerns processing, so varying it on the source would change nothing. */
  PROCESSING,
  /** A virtual device cannot have it. */
  REAL_ONLY,
  /** It needs {@code ssh}. */
  SSH_ONLY,
  /** A phone cannot have it. */
  LINUX_ONLY,
  /** A calibrated rate, which decides a result only in a simulation. */
  MEASURED,
  /** It changes no measurement, so trials that differ in it are pooled. */
  HARMLESS,
  /** The manifest and the report hold only its hash. */
  SECRET
}
