package eacc.analysis.results;

import com.fasterxml.jackson.annotation.JsonInclude;
import com.fasterxml.jackson.core.JsonGenerator;
import com.fasterxml.jackson.core.JsonParser;
import com.fasterxml.jackson.core.util.DefaultIndenter;
import com.fasterxml.jackson.core.util.DefaultPrettyPrinter;
import com.fasterxml.jackson.core.util.Separators;
import com.fasterxml.jackson.databind.DeserializationContext;
import com.fasterxml.jackson.databind.DeserializationFeature;
import com.fasterxml.jackson.databind.EnumNamingStrategies;
import com.fasterxml.jackson.databind.JavaType;
import com.fasterxml.jackson.databind.JsonDeserializer;
import com.fasterxml.jackson.databind.JsonNode;
import com.fasterxml.jackson.databind.JsonSerializer;
import com.fasterxml.jackson.databind.ObjectMapper;
import com.fasterxml.jackson.databind.PropertyNamingStrategies;
import com.fasterxml.jackson.databind.PropertyNamingStrategy;
import com.fasterxml.jackson.databind.SerializerProvider;
import com.fasterxml.jackson.databind.cfg.MapperConfig;
import com.fasterxml.jackson.databind.introspect.AnnotatedField;
import com.fasterxml.jackson.databind.introspect.AnnotatedMethod;
import com.fasterxml.jackson.databind.introspect.AnnotatedParameter;
import com.fasterxml.jackson.databind.json.JsonMapper;
import com.fasterxml.jackson.databind.module.SimpleModule;
import eacc.analysis.model.Rate;
import eacc.runner.trial.Parameter;
import eacc.runner.trial.Parameters;
import java.io.IOException;
import java.math.BigDecimal;
import java.time.Duration;
import java.util.LinkedHashMap;
import java.util.Map;
import java.util.function.Function;

/** How records are spelled in JSON: snake_case, with a rate's or a duration's unit in its key. */
final class Json {
  /** Keeps {@link Secrets}, so what it writes must stay on the host. */
  static final ObjectMapper WITH_SECRETS =
      JsonMapper.builder()
          .propertyNamingStrategy(new KeysWithUnits())
          .enumNamingStrategy(EnumNamingStrategies.KEBAB_CASE)
          .defaultPropertyInclusion(
              JsonInclude.Value.construct(JsonInclude.Include.NON_NULL, JsonInclude.Include.ALWAYS))
          .disable(DeserializationFeature.FAIL_ON_UNKNOWN_PROPERTIES)
          .enable(JsonGenerator.Feature.WRITE_BIGDECIMAL_AS_PLAIN)
          .addModule(quantities())
          .addModule(TraceJson.module())
          .defaultPrettyPrinter(
              new DefaultPrettyPrinter(
                      Separators.createDefaultInstance()
                          .withObjectFieldValueSpacing(Separators.Spacing.AFTER))
                  .withObjectIndenter(new DefaultIndenter("  ", "\n")))
          .build();

  static final ObjectMapper MAPPER =
      WITH_SECRETS.copy().setAnnotationIntrospector(new SecretsJson());

  private Json() {}

  static byte[] bytes(Record value) throws IOException {
    return MAPPER.writerWithDefaultPrettyPrinter().writeValueAsBytes(value);
  }

  private static SimpleModule quantities() {
    SimpleModule module = new SimpleModule();
    spell(
        module,
        Rate.class,
        rate -> BigDecimal.valueOf(rate.bitsPerSecond()).stripTrailingZeros(),
        in -> new Rate(in.getDoubleValue()));
    spell(
        module,
        Duration.class,
        duration -> BigDecimal.valueOf(duration.toNanos(), 9).stripTrailingZeros(),
        in -> Duration.ofNanos(Math.round(in.getDoubleValue() * 1e9)));
    spell(module, Parameters.class, Json::byName, Json::parameters);
    return module;
  }

  private static Map<String, Number> byName(Parameters values) {
    Map<String, Number> named = new LinkedHashMap<>();
    for (Parameter parameter : Parameter.values()) {
      Number value = values.get(parameter);
      named.put(
          parameter.storedName(),
          parameter.measure() == Parameter.Measure.NUMBER ? value : (Number) value.longValue());
    }
    return named;
  }

  /** One that is newer than the results reads as its default. */
  private static Parameters parameters(JsonParser in) throws IOException {
    JsonNode stored = in.readValueAsTree();
    Parameters values = Parameters.DEFAULTS;
    for (Parameter parameter : Parameter.values()) {
      JsonNode value = stored.path(parameter.storedName());
      if (value.isNumber()) {
        values = values.with(parameter, value.doubleValue());
      } else if (!value.isMissingNode() || !stored.isObject()) {
        throw new IOException(parameter.storedName() + " is no number");
      }
    }
    return values;
  }

  private interface Parser<T> {
    T parse(JsonParser in) throws IOException;
  }

  private static <T> void spell(
      SimpleModule module, Class<T> type, Function<T, Object> write, Parser<T> read) {
    module.addSerializer(
        type,
        new JsonSerializer<T>() {
          @Override
          public void serialize(T value, JsonGenerator out, SerializerProvider provider)
              throws IOException {
            provider.defaultSerializeValue(write.apply(value), out);
          }
        });
    module.addDeserializer(
        type,
        new JsonDeserializer<T>() {
          @Override
          public T deserialize(JsonParser in, DeserializationContext context) throws IOException {
            return read.parse(in);
          }
        });
  }

  private static final class KeysWithUnits extends PropertyNamingStrategy {
    private static final long serialVersionUID = 1;

    @Override
    public String nameForField(MapperConfig<?> config, AnnotatedField field, String name) {
      return key(name, field.getType());
    }

    @Override
    public String nameForGetterMethod(MapperConfig<?> config, AnnotatedMethod getter, String name) {
      return key(name, getter.getType());
    }

    @Override
    public String nameForConstructorParameter(
        MapperConfig<?> config, AnnotatedParameter parameter, String name) {
      return key(name, parameter.getType());
    }

    private static String key(String name, JavaType type) {
      JavaType value = type.isMapLikeType() ? type.getContentType() : type;
      String unit =
          value.hasRawClass(Rate.class)
              ? "_bits_per_second"
              : value.hasRawClass(Duration.class) ? "_seconds" : "";
      return PropertyNamingStrategies.SnakeCaseStrategy.INSTANCE.translate(name) + unit;
    }
  }
}
