package eacc.cli.config.yaml;

import com.fasterxml.jackson.core.JsonToken;
import com.fasterxml.jackson.core.io.IOContext;
import com.fasterxml.jackson.dataformat.yaml.YAMLFactory;
import com.fasterxml.jackson.dataformat.yaml.YAMLParser;
import java.io.IOException;
import java.io.Reader;
import java.io.StringReader;
import org.jspecify.annotations.Nullable;
import org.yaml.snakeyaml.DumperOptions.ScalarStyle;
import org.yaml.snakeyaml.LoaderOptions;
import org.yaml.snakeyaml.events.AliasEvent;
import org.yaml.snakeyaml.events.CollectionEndEvent;
import org.yaml.snakeyaml.events.CollectionStartEvent;
import org.yaml.snakeyaml.events.Event;
import org.yaml.snakeyaml.events.ImplicitTuple;
import org.yaml.snakeyaml.events.NodeEvent;
import org.yaml.snakeyaml.events.ScalarEvent;

/**
 * Jackson's YAML parser, made to show anchors and to leave every scalar the text that was typed.
 */
final class YamlTokens extends YAMLParser {
  /**
   * A key, a value or a bracket. Offsets count characters.
   *
   * @param kind {@code NOT_AVAILABLE} at the end of the file
   * @param anchor the one that it defines or, if it is an {@code alias}, refers to
   * @param plain whether it is text without quotes
   */
  record Token(
      JsonToken kind,
      String text,
      int line,
      int start,
      int end,
      @Nullable String anchor,
      boolean alias,
      boolean plain) {}

  /** A list or a mapping stands where a key should. */
  static final class KeyNotText extends IOException {
    private static final long serialVersionUID = 1;

    final int line;

    KeyNotText(int line) {
      this.line = line;
    }
  }

  private static final Token END =
      new Token(JsonToken.NOT_AVAILABLE, "", 1, 0, 0, null, false, false);

  private @Nullable Event event;
  private @Nullable Token ahead;

  private YamlTokens(IOContext context, Reader text) {
    super(context, 0, 0, new LoaderOptions(), null, text);
  }

  static YamlTokens of(String text) throws IOException {
    YAMLFactory factory =
        new YAMLFactory() {
          @Override
          protected YAMLParser _createParser(Reader reader, IOContext context) {
            return new YamlTokens(context, reader);
          }
        };
    return (YamlTokens) factory.createParser(new StringReader(text));
  }

  Token peek() throws IOException {
    if (ahead == null) {
      JsonToken kind = nextToken();
      ahead = kind == null || event == null ? END : token(kind, event);
    }
    return ahead;
  }

  Token take() throws IOException {
    Token token = peek();
    ahead = null;
    return token;
  }

  private Token token(JsonToken kind, Event from) throws IOException {
    return new Token(
        kind,
        getText(),
        from.getStartMark().getLine() + 1,
        from.getStartMark().getIndex(),
        from.getEndMark().getIndex(),
        from instanceof NodeEvent node ? node.getAnchor() : null,
        from instanceof AliasEvent,
        from instanceof ScalarEvent scalar && scalar.isPlain());
  }

  @Override
  protected Event getEvent() throws IOException {
    Event next = super.getEvent();
    event = next;
    if (!_parsingContext.inObject() || _currToken == JsonToken.FIELD_NAME) {
      return next;
    }
    if (next instanceof CollectionStartEvent) {
      // A missing comma looks like such a key at first, and is found further on.
      for (int depth = 1; depth > 0 && depth <= YamlTree.DEEPEST; ) {
        Event inner = super.getEvent();
        depth +=
            inner instanceof CollectionStartEvent
                ? 1
                : inner instanceof CollectionEndEvent ? -1 : 0;
      }
      throw new KeyNotText(next.getStartMark().getLine() + 1);
    }
    // Jackson takes only a scalar for a key, where YAML also allows an alias.
    return next instanceof AliasEvent
        ? new ScalarEvent(
            null, null, new ImplicitTuple(true, true), "", null, null, ScalarStyle.PLAIN)
        : next;
  }

  @Override
  protected JsonToken _decodeScalar(ScalarEvent scalar) {
    _textValue = scalar.getValue();
    return JsonToken.VALUE_STRING;
  }
}
