package eacc.analysis.results;

import com.fasterxml.jackson.databind.introspect.Annotated;
import com.fasterxml.jackson.databind.introspect.AnnotatedMember;
import com.fasterxml.jackson.databind.introspect.JacksonAnnotationIntrospector;
import com.fasterxml.jackson.databind.util.StdConverter;
import eacc.analysis.model.Key;
import eacc.analysis.model.Trait;
import java.util.List;
import java.util.Map;
import java.util.function.UnaryOperator;
import org.jspecify.annotations.Nullable;

/** Hides {@link Secrets} as JSON is written: keys that are secret, and the folders of files. */
final class SecretsJson extends JacksonAnnotationIntrospector {
  private static final long serialVersionUID = 1;

  /** For a setting that is one text. */
  @Override
  public @Nullable Object findSerializationConverter(Annotated setting) {
    if (secret(setting) && setting.getRawType() == String.class) {
      return hiding(Secrets::mark);
    }
    return switch (name(setting)) {
      case "InputFile.path", "Tasks.folder", "RateTrace.name" -> hiding(Settings::fileName);
      case "Condition.options" ->
          new StdConverter<Map<String, String>, Map<String, String>>() {
            @Override
            public Map<String, String> convert(Map<String, String> options) {
              return Secrets.hiddenOptions(options);
            }
          };
      default -> super.findSerializationConverter(setting);
    };
  }

  /** For a setting that is a map of texts. */
  @Override
  public @Nullable Object findSerializationContentConverter(AnnotatedMember setting) {
    if (secret(setting)) {
      return hiding(Secrets::mark);
    }
    return switch (name(setting)) {
      case "Condition.varied", "Condition.drawn", "Randomness.distributions", "Expectation.where" ->
          hiding(Secrets::withoutFolders);
      default -> super.findSerializationContentConverter(setting);
    };
  }

  private static boolean secret(Annotated setting) {
    Key key = setting.getAnnotation(Key.class);
    return key != null && List.of(key.is()).contains(Trait.SECRET);
  }

  private static String name(Annotated setting) {
    return setting instanceof AnnotatedMember member
        ? member.getDeclaringClass().getSimpleName() + "." + member.getName()
        : "";
  }

  private static StdConverter<String, String> hiding(UnaryOperator<String> hide) {
    return new StdConverter<String, String>() {
      @Override
      public String convert(String text) {
        return hide.apply(text);
      }
    };
  }
}
