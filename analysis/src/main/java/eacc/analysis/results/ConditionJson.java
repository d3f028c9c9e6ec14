package eacc.analysis.results;

import eacc.analysis.model.Condition;
import java.io.IOException;

/** A condition on one line, as a manifest has it. Internal. */
public final class ConditionJson {
  private ConditionJson() {}

  public static String format(Condition condition) throws IOException {
    return Json.MAPPER.writeValueAsString(condition);
  }

  public static Condition parse(String line) throws IOException {
    return Json.MAPPER.readValue(line, Condition.class);
  }
}
