package eacc.analysis.results;

import eacc.analysis.model.Condition;
import java.io.IOException;

/** A condition on one line: for another process of the same run, or drawn and saved. Internal. */
public final class ConditionJson {
  private ConditionJson() {}

  public static String format(Condition condition) throws IOException {
    return Json.WITH_SECRETS.writeValueAsString(condition);
  }

  public static Condition parse(String line) throws IOException {
    return Json.WITH_SECRETS.readValue(line, Condition.class);
  }

  /** Without secrets, and without the traces that the manifest holds for the typical condition. */
  static byte[] formatDrawn(Condition drawn, Condition typical) throws IOException {
    return Json.MAPPER.writer(TraceJson.known(typical)).writeValueAsBytes(drawn);
  }

  static Condition parseDrawn(byte[] json, Condition typical) throws IOException {
    Condition drawn = Json.MAPPER.reader(TraceJson.known(typical)).readValue(json, Condition.class);
    MissingValues.check(drawn);
    return drawn;
  }
}
