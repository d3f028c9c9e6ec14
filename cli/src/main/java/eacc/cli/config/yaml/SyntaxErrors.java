package eacc.cli.config.yaml;

import eacc.analysis.model.BadInputException;
import java.io.IOException;
import java.util.List;
import java.util.Locale;
import java.util.stream.IntStream;
import org.yaml.snakeyaml.error.Mark;
import org.yaml.snakeyaml.error.MarkedYAMLException;
import org.yaml.snakeyaml.reader.StreamReader;

/** Turns the YAML parser's complaints into a cause and a remedy. */
final class SyntaxErrors {
  private SyntaxErrors() {}

  static BadInputException explain(
      Place origin, String text, IOException failure, Problems problems) {
    Throwable error = failure.getCause() == null ? failure : failure.getCause();
    List<String> lines = text.lines().toList();
    int[] tabbed =
        IntStream.range(0, lines.size()).filter(i -> lines.get(i).matches(" *+\\t.*")).toArray();
    if (tabbed.length > 0) {
      return problems.fatal(
          origin.at(tabbed[0] + 1),
          "a tab indents this line"
              + (tabbed.length > 1 ? " and " + (tabbed.length - 1) + " more" : "")
              + "; YAML allows only spaces there");
    }
    if (error instanceof MarkedYAMLException marked && marked.getProblemMark() != null) {
      String context = String.valueOf(marked.getContext());
      // What was left open is found only further down.
      boolean leftOpen = context.matches(".*(flow (sequence|mapping)|quoted scalar|simple key)");
      Mark mark = leftOpen ? marked.getContextMark() : marked.getProblemMark();
      return problems.fatal(
          origin.at(mark.getLine() + 1), cause(context, String.valueOf(marked.getProblem())));
    }
    for (int i = 0; i < lines.size(); i++) {
      var odd = lines.get(i).codePoints().filter(c -> !StreamReader.isPrintable(c)).findFirst();
      if (odd.isPresent()) {
        return problems.fatal(
            origin.at(i + 1),
            String.format(
                Locale.ROOT,
                "the control character U+%04X is not allowed; delete it, and save as UTF-8",
                odd.getAsInt()));
      }
    }
    return problems.fatal(origin.at(1), "not valid YAML: " + error.getMessage());
  }

  private static String cause(String context, String problem) {
    if (problem.contains("'`'")) {
      return "YAML has no backticks; remove them, and any ``` fence that was copied along";
    }
    if (problem.contains("escape")) {
      return "within double quotes a backslash starts an escape; use single quotes, or /";
    }
    if (context.contains("quoted scalar")) {
      return "a quote opens here and is never closed; close it";
    }
    if (context.contains("flow sequence")) {
      return "the list that opens here with [ lacks a comma or its ]; add it";
    }
    if (context.contains("flow mapping")) {
      return "the { that opens here lacks a comma or its }; add it";
    }
    if (context.contains("simple key")) {
      return "expected \"key: value\"; add the colon and a space after it";
    }
    if (problem.contains("mapping values are not allowed")) {
      return "a key cannot start here; check this line's indentation and the colon on the line"
          + " above, or put text that holds \": \" in quotes";
    }
    if (context.contains("block")) {
      return "this line does not fit those above; indent it as far as its neighbours, and put text"
          + " that starts with a symbol in quotes";
    }
    return "not valid YAML (" + problem + "); put text that starts with a symbol in quotes";
  }
}
