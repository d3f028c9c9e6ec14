package eacc.analysis.results;

import eacc.analysis.model.Condition;
import java.io.IOException;

/** A condition on one line, for another process of the same run. Internal. */
public final class ConditionJson {
  private ConditionJson() {}

  public static String format(Condition condition) throws IOException {
    return Json.WITH_SECRETS.writeValueAsString(condition);
  }

  public static Condition parse(String line) throws IOException {
    return Json.WITH_SECRETS.readValue(line, Condition.class);
  }
}
