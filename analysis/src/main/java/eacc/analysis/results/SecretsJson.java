package eacc.analysis.results;

import com.fasterxml.jackson.annotation.JacksonAnnotationsInside;
import com.fasterxml.jackson.databind.annotation.JsonDeserialize;
import com.fasterxml.jackson.databind.annotation.JsonSerialize;
import com.fasterxml.jackson.databind.module.SimpleModule;
import com.fasterxml.jackson.databind.util.StdConverter;
import eacc.analysis.model.Access;
import eacc.analysis.model.Condition;
import eacc.analysis.model.Expectation;
import eacc.analysis.model.InputFile;
import eacc.analysis.model.LinkTrace;
import java.lang.annotation.Retention;
import java.lang.annotation.RetentionPolicy;
import java.util.Map;

/**
 * Declares which settings may hold {@link Secrets}. They are hidden both as a manifest is written
 * and as one is read, since earlier releases wrote them out.
 */
final class SecretsJson {
  private SecretsJson() {}

  static SimpleModule module() {
    return new SimpleModule("secrets")
        .setMixInAnnotation(Access.class, OfAccess.class)
        .setMixInAnnotation(Access.Meter.class, OfMeter.class)
        .setMixInAnnotation(InputFile.class, OfInputFile.class)
        .setMixInAnnotation(LinkTrace.class, OfLinkTrace.class)
        .setMixInAnnotation(Condition.class, OfCondition.class)
        .setMixInAnnotation(Expectation.class, OfExpectation.class);
  }

  interface OfAccess {
    @Hidden
    String ssh();

    @Hidden
    String identity();

    @Hidden
    String knownHosts();

    @Hidden
    String java();

    @JsonSerialize(contentConverter = Mark.class)
    @JsonDeserialize(contentConverter = Mark.class)
    Map<String, String> capture();
  }

  interface OfMeter {
    @Hidden
    String command();

    @Hidden
    String folder();
  }

  interface OfInputFile {
    @NameOnly
    String path();
  }

  interface OfLinkTrace {
    @NameOnly
    String name();
  }

  interface OfCondition {
    @FoldersHidden
    Map<String, String> varied();

    @FoldersHidden
    Map<String, String> options();
  }

  interface OfExpectation {
    @FoldersHidden
    Map<String, String> where();
  }

  @Retention(RetentionPolicy.RUNTIME)
  @JacksonAnnotationsInside
  @JsonSerialize(converter = Mark.class)
  @JsonDeserialize(converter = Mark.class)
  @interface Hidden {}

  @Retention(RetentionPolicy.RUNTIME)
  @JacksonAnnotationsInside
  @JsonSerialize(converter = FileName.class)
  @JsonDeserialize(converter = FileName.class)
  @interface NameOnly {}

  @Retention(RetentionPolicy.RUNTIME)
  @JacksonAnnotationsInside
  @JsonSerialize(contentConverter = WithoutFolders.class)
  @JsonDeserialize(contentConverter = WithoutFolders.class)
  @interface FoldersHidden {}

  static final class Mark extends StdConverter<String, String> {
    @Override
    public String convert(String text) {
      return Secrets.mark(text);
    }
  }

  static final class FileName extends StdConverter<String, String> {
    @Override
    public String convert(String text) {
      return Settings.fileName(text);
    }
  }

  static final class WithoutFolders extends StdConverter<String, String> {
    @Override
    public String convert(String text) {
      return Secrets.withoutFolders(text);
    }
  }
}
