package eacc.analysis.results;

import com.fasterxml.jackson.databind.introspect.Annotated;
import com.fasterxml.jackson.databind.introspect.AnnotatedMember;
import com.fasterxml.jackson.databind.introspect.JacksonAnnotationIntrospector;
import com.fasterxml.jackson.databind.util.StdConverter;
import java.util.function.UnaryOperator;
import org.jspecify.annotations.Nullable;

/** Declares which settings may hold {@link Secrets}, and hides them as JSON is written. */
final class SecretsJson extends JacksonAnnotationIntrospector {
  private static final long serialVersionUID = 1;

  /** For a setting that is one text. */
  @Override
  public @Nullable Object findSerializationConverter(Annotated setting) {
    return switch (name(setting)) {
      case "Access.ssh",
          "Access.identity",
          "Access.knownHosts",
          "Access.java",
          "Meter.command",
          "Meter.folder" ->
          hiding(Secrets::mark);
      case "InputFile.path", "LinkTrace.name" -> hiding(Settings::fileName);
      default -> super.findSerializationConverter(setting);
    };
  }

  /** For a setting that is a map of texts. */
  @Override
  public @Nullable Object findSerializationContentConverter(AnnotatedMember setting) {
    return switch (name(setting)) {
      case "Access.capture" -> hiding(Secrets::mark);
      case "Condition.varied", "Condition.options", "Expectation.where" ->
          hiding(Secrets::withoutFolders);
      default -> super.findSerializationContentConverter(setting);
    };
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
