package eacc.cli.command.starter;

import eacc.analysis.model.BadInputException;
import eacc.cli.plugin.Plugins;
import eacc.runner.plugin.Policies;
import java.io.IOException;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.regex.Pattern;

/** A working plug-in and its experiment, under a name of the user's. */
public final class PluginTemplate {
  private static final int LONGEST_NAME = 60;

  /** These would be the names of the testbed's file. */
  private static final List<String> FILES = List.of("virtual", "testbed");

  private final String kind;
  private final String example;
  private final String name;

  private PluginTemplate(String kind, String example, String typed, List<String> builtIn) {
    this.example = example;
    this.kind = kind;
    name = Plugins.nameOf(typed);
    if (name.length() > LONGEST_NAME || !name.matches("[a-z][a-z0-9]*(-[a-z0-9]+)*")) {
      throw refusal(
          "use up to " + LONGEST_NAME + " letters, digits and hyphens, as in round-robin");
    } else if (builtIn.contains(name) || FILES.contains(name)) {
      throw refusal("eacc uses that name already; choose another");
    }
  }

  public static PluginTemplate policy(String name, boolean tasks) {
    return new PluginTemplate(
        "policy", tasks ? "my-tasks-policy" : "my-policy", name, Policies.names());
  }

  public static PluginTemplate workload(String name) {
    return new PluginTemplate("workload", "my-workload", name, Plugins.shippedWorkloads());
  }

  public String experiment() {
    return name + ".yaml";
  }

  /** The source and the experiment, by their files' names. */
  Map<String, String> texts() throws IOException {
    String sample = className(example);
    String source = Bundled.text("plugins/" + sample + ".java");
    String code = source.replaceAll("(?s)/\\*.*?\\*/|//[^\n]*", "").replace(sample, "");
    String className = className(name);
    if (Pattern.compile("\\b" + className + "\\b").matcher(code).find()) {
      throw refusal("the example uses another class named " + className + "; choose another name");
    }
    Pattern samples = Pattern.compile(sample + "|" + example);
    Map<String, String> texts = new LinkedHashMap<>();
    texts.put(className + ".java", source);
    texts.put(experiment(), Bundled.text("plugins/" + example + ".yaml"));
    texts.replaceAll(
        (file, text) ->
            samples.matcher(text).replaceAll(m -> m.group().equals(sample) ? className : name));
    return texts;
  }

  /** An underscore keeps words apart where capitals cannot, as in {@code top-2}. */
  private static String className(String name) {
    List<String> words =
        Pattern.compile("-")
            .splitAsStream(name)
            .map(word -> word.substring(0, 1).toUpperCase(Locale.ROOT) + word.substring(1))
            .toList();
    String joined = String.join("", words);
    return Plugins.nameOf(joined).equals(name) ? joined : String.join("_", words);
  }

  private BadInputException refusal(String text) {
    return new BadInputException("--" + kind + " " + name + ": " + text);
  }
}
