package eacc.cli.command;

import eacc.analysis.model.Testbed;
import eacc.cli.network.lab.Lab;
import eacc.cli.network.lab.Standard;
import java.io.IOException;
import java.io.PrintWriter;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Stack;
import org.jspecify.annotations.Nullable;
import picocli.CommandLine.IParameterPreprocessor;
import picocli.CommandLine.ITypeConverter;
import picocli.CommandLine.Model.ArgSpec;
import picocli.CommandLine.Model.CommandSpec;
import picocli.CommandLine.Option;
import picocli.CommandLine.TypeConversionException;

/** {@code --lab}, for the commands that can put virtual devices into the Wi-Fi lab. */
final class LabOption {
  @Option(
      names = "--lab",
      arity = "0..1",
      fallbackValue = "a",
      paramLabel = "a|n",
      converter = Letter.class,
      preprocessor = BeforeAFile.class,
      description =
          "Join the virtual devices by ns-3's 802.11a (the default) or 802.11n. Needs Linux and root.")
  private @Nullable Standard standard;

  boolean given() {
    return standard != null;
  }

  /** Null without the option. */
  @Nullable Lab open(List<Testbed> testbeds, PrintWriter err) throws IOException {
    return standard == null ? null : new Lab(standard, testbeds, err::println);
  }

  static final class Letter implements ITypeConverter<Standard> {
    @Override
    public Standard convert(String typed) {
      String letter = typed.toUpperCase(Locale.ROOT).replace("802.11", "");
      if (!letter.matches("[AN]")) {
        throw new TypeConversionException("the lab has no \"" + typed + "\"; write a or n");
      }
      return Standard.valueOf(letter);
    }
  }

  /** In {@code --lab e.yaml}, the file is not the option's value. */
  static final class BeforeAFile implements IParameterPreprocessor {
    @Override
    public boolean preprocess(
        Stack<String> rest, CommandSpec command, ArgSpec option, Map<String, Object> info) {
      boolean attached = "=".equals(info.get("separator"));
      if (!attached && !rest.isEmpty() && !rest.peek().matches("(802\\.11)?[a-zA-Z]{1,2}")) {
        rest.push("a");
      }
      return false;
    }
  }
}
