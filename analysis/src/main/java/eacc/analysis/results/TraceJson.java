package eacc.analysis.results;

import com.fasterxml.jackson.core.JsonGenerator;
import com.fasterxml.jackson.core.JsonParser;
import com.fasterxml.jackson.databind.DeserializationContext;
import com.fasterxml.jackson.databind.JsonDeserializer;
import com.fasterxml.jackson.databind.JsonNode;
import com.fasterxml.jackson.databind.JsonSerializer;
import com.fasterxml.jackson.databind.SerializerProvider;
import com.fasterxml.jackson.databind.cfg.ContextAttributes;
import com.fasterxml.jackson.databind.module.SimpleModule;
import com.fasterxml.jackson.databind.util.TokenBuffer;
import eacc.analysis.model.Condition;
import eacc.analysis.model.DeliveryTimes;
import eacc.analysis.model.RecordedRates;
import eacc.analysis.model.Recording;
import java.io.IOException;
import java.util.HashMap;
import java.util.Map;

/** A file holds each trace in full where it first names it, and only its hash from then on. */
final class TraceJson {
  private TraceJson() {}

  static SimpleModule module() {
    return new SimpleModule("traces")
        .addSerializer(Recording.class, new Writing())
        .addDeserializer(Recording.class, new Reading());
  }

  /** Counts a condition's traces as named already. */
  static ContextAttributes known(Condition condition) {
    Map<String, Recording> traces = new HashMap<>();
    condition.traces().forEach(trace -> traces.put(trace.times().sha256(), trace.times()));
    return ContextAttributes.getEmpty().withSharedAttributes(traces);
  }

  private static final class Writing extends JsonSerializer<Recording> {
    @Override
    public void serialize(Recording times, JsonGenerator out, SerializerProvider provider)
        throws IOException {
      out.writeStartObject();
      out.writeStringField("sha256", times.sha256());
      // A tree in memory serves only to compare settings, for which the hash is enough.
      if (provider.getAttribute(times.sha256()) == null && !(out instanceof TokenBuffer)) {
        provider.setAttribute(times.sha256(), times);
        out.writeStringField(times instanceof DeliveryTimes ? "packed" : "rates", times.packed());
      }
      out.writeEndObject();
    }
  }

  private static final class Reading extends JsonDeserializer<Recording> {
    @Override
    public Recording deserialize(JsonParser in, DeserializationContext context) throws IOException {
      JsonNode node = context.readTree(in);
      if (node.has("packed")) {
        DeliveryTimes times = DeliveryTimes.unpack(node.get("packed").asText());
        context.setAttribute(times.sha256(), times);
      } else if (node.has("rates")) {
        RecordedRates rates = RecordedRates.unpack(node.get("rates").asText());
        context.setAttribute(rates.sha256(), rates);
      }
      if (context.getAttribute(node.path("sha256").asText()) instanceof Recording times) {
        return times;
      }
      throw new IOException("a trace is missing or damaged");
    }
  }
}
