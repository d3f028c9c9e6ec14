package eacc.analysis.results;

import com.fasterxml.jackson.databind.JsonNode;
import com.fasterxml.jackson.databind.node.ArrayNode;
import com.fasterxml.jackson.databind.node.ObjectNode;
import java.io.IOException;
import java.util.List;

/**
 * Turns the JSON of an earlier format's manifest into that of the present one, in memory. No other
 * code knows of earlier formats. A step leaves damaged JSON for the reader to refuse.
 */
final class Migration {
  private Migration() {}

  static byte[] apply(byte[] json, int format) throws IOException {
    ObjectNode manifest = (ObjectNode) Json.MAPPER.readTree(json);
    if (format < 2) {
      toFormatTwo(manifest);
    }
    if (format < 3) {
      toFormatThree(manifest);
    }
    return Json.MAPPER.writeValueAsBytes(manifest);
  }

  /** A folder could not grow, so all its conditions and seeds are current. */
  private static void toFormatTwo(ObjectNode manifest) {
    ArrayNode current = manifest.putArray("current_conditions");
    ArrayNode provenance = manifest.putArray("provenance");
    manifest.set("current_seeds", manifest.at("/experiment/seeds"));
    for (JsonNode stored : manifest.at("/experiment/conditions")) {
      current.add(current.size());
      provenance.addObject().putObject("hashes");
      if (stored instanceof ObjectNode condition) {
        condition.put("revision", 1).putObject("options");
      }
    }
    for (JsonNode testbed : manifest.findValues("testbed")) {
      if (testbed.path("network") instanceof ObjectNode network) {
        network.put("queues", "shared");
      }
      for (JsonNode device : testbed.path("devices")) {
        if (device.path("access") instanceof ObjectNode access) {
          access.putObject("capture");
        }
      }
    }
  }

  /**
   * The channel's model followed from other settings, and the lab from a device's model. A radio
   * cost only its energy for each bit.
   */
  private static void toFormatThree(ObjectNode manifest) {
    boolean simulated = manifest.path("kind").asText().equals("simulated");
    nameModel(manifest.path("experiment"), simulated);
    manifest.at("/experiment/conditions").forEach(condition -> nameModel(condition, simulated));
    for (JsonNode stored : manifest.findParents("radio_joules_per_bit")) {
      for (String radio : List.of("wifi", "cellular")) {
        ((ObjectNode) stored).putObject(radio).put("active_watts", 0.0).put("tail_seconds", 0.0);
      }
    }
    String inLab = "virtual, over ns-3's ";
    for (JsonNode stored : manifest.path("devices")) {
      String model = stored.path("model").asText();
      if (stored instanceof ObjectNode device && model.startsWith(inLab)) {
        device.putObject("lab").put("version", "ns-3").put("standard", model.replace(inLab, ""));
      }
    }
  }

  private static void nameModel(JsonNode holder, boolean simulated) {
    if (holder.at("/testbed/network") instanceof ObjectNode network) {
      JsonNode devices = holder.at("/testbed/devices");
      JsonNode events = holder.path("events");
      boolean contended =
          network.path("queues").asText().equals("per-station")
              || network.has("background")
              || anyHas(devices, "wifi_rate_bits_per_second")
              || (simulated && anyHas(devices, "measured_wifi_rate_bits_per_second"))
              || anyHas(events, "wifi_rate_bits_per_second")
              || anyHas(events, "background");
      network.put("model", contended ? "wifi" : "ideal");
    }
  }

  private static boolean anyHas(JsonNode items, String key) {
    return items.valueStream().anyMatch(item -> item.has(key));
  }
}
