package eacc.analysis.results;

import java.util.Map;
import java.util.TreeMap;
import org.jspecify.annotations.Nullable;

/**
 * Where the trials of one of a folder's conditions come from.
 *
 * @param hashes see {@link ContentHashes#hashes}
 * @param settings a hash of the condition's settings, which each of its trials repeats
 * @param addedAt when the condition joined a folder that had trials, in UTC, as ISO 8601
 */
record Provenance(Map<String, String> hashes, @Nullable String settings, @Nullable String addedAt) {
  Provenance with(Map<String, String> newerHashes) {
    Map<String, String> all = new TreeMap<>(hashes);
    all.putAll(newerHashes);
    return new Provenance(all, settings, addedAt);
  }
}
