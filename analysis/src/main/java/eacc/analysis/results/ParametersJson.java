package eacc.analysis.results;

import com.fasterxml.jackson.core.JsonGenerator;
import com.fasterxml.jackson.core.JsonParser;
import com.fasterxml.jackson.databind.DeserializationContext;
import com.fasterxml.jackson.databind.JsonDeserializer;
import com.fasterxml.jackson.databind.JsonNode;
import com.fasterxml.jackson.databind.JsonSerializer;
import com.fasterxml.jackson.databind.SerializerProvider;
import com.fasterxml.jackson.databind.module.SimpleModule;
import eacc.runner.trial.Parameter;
import eacc.runner.trial.Parameters;
import java.io.IOException;

/** Stores each {@link Parameter}. One that is newer than the results reads as its default. */
final class ParametersJson {
  private ParametersJson() {}

  static SimpleModule module() {
    return new SimpleModule("parameters")
        .addSerializer(Parameters.class, new Writing())
        .addDeserializer(Parameters.class, new Reading());
  }

  private static final class Writing extends JsonSerializer<Parameters> {
    @Override
    public void serialize(Parameters values, JsonGenerator out, SerializerProvider provider)
        throws IOException {
      out.writeStartObject();
      for (Parameter parameter : Parameter.values()) {
        if (parameter.measure() == Parameter.Measure.NUMBER) {
          out.writeNumberField(parameter.storedName(), values.get(parameter));
        } else {
          out.writeNumberField(parameter.storedName(), (long) values.get(parameter));
        }
      }
      out.writeEndObject();
    }
  }

  private static final class Reading extends JsonDeserializer<Parameters> {
    @Override
    public Parameters deserialize(JsonParser in, DeserializationContext context)
        throws IOException {
      JsonNode stored = context.readTree(in);
      if (!stored.isObject()) {
        return context.reportInputMismatch(this, "the parameters have no names");
      }
      Parameters values = Parameters.DEFAULTS;
      for (Parameter parameter : Parameter.values()) {
        JsonNode value = stored.get(parameter.storedName());
        if (value != null && !value.isNumber()) {
          return context.reportInputMismatch(this, "%s is no number", parameter.storedName());
        }
        if (value != null) {
          values = values.with(parameter, value.doubleValue());
        }
      }
      return values;
    }
  }
}
