package eacc.analysis.results;

import static org.assertj.core.api.Assertions.assertThat;

import com.fasterxml.jackson.databind.JsonNode;
import eacc.analysis.keys.KeyValue;
import eacc.analysis.model.Battery;
import eacc.analysis.model.Device;
import eacc.analysis.model.Network;
import eacc.analysis.model.Testbed;
import eacc.analysis.report.Report;
import eacc.analysis.report.ReportStyle;
import eacc.analysis.report.Reports;
import eacc.runner.trial.PowerModel;
import java.io.IOException;
import java.nio.file.Path;
import java.util.List;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

/** Users' results must open in every later release. Never change the folder to pass these. */
class FormatOneTest {
  private static final Path FOLDER = Path.of("src/test/resources/format-1");

  @Test
  void everyKeyIsStillUnderstood() throws Exception {
    ResultsFolder folder = ResultsFolder.open(FOLDER);

    assertKept(FOLDER.resolve("manifest.json"), folder.manifest());
    assertKept(
        FOLDER.resolve("trials/c000-s1/trial.json"),
        folder.verify(new TrialId(0, 1)).orElseThrow());
  }

  /** A new key whose default is not null, zero or false needs a step in {@link Migration}. */
  @Test
  void keysThatAreNewerThanTheFolderReadAsTheirDefaults() {
    Testbed testbed = ResultsFolder.open(FOLDER).manifest().experiment().testbed();

    // It keeps the power model with which it ran, whose radios cost by the bit alone.
    PowerModel power = testbed.source().battery().power();
    assertThat(power.radioJoulesPerBit()).isEqualTo(40e-9);
    assertThat(power.wifi().activeWatts()).isZero();
    assertThat(power.cellular().activeWatts()).isZero();
    assertThat(testbed.source())
        .isEqualTo(
            Device.of("source", Device.Role.SOURCE)
                .with(Device::battery, Battery.DEFAULT.with(Battery::power, power)));
    assertThat(KeyValue.in(testbed.network(), Network.of(Network.Model.IDEAL)))
        .map(KeyValue::key)
        .containsExactly("scenario", "rate", "owner", "delay", "availability", "model");
  }

  @Test
  void itsReportHasTheSameFigures(@TempDir Path out) throws IOException {
    Report report = Reports.draw(List.of(FOLDER), out, ReportStyle.SCREEN, text -> {});

    assertThat(report.warnings()).isEmpty();
    assertThat(report.expectationsMet()).isTrue();
    assertThat(out.resolve("report/summary.csv"))
        .content()
        .startsWith("policy,workload,helpers,parameters.M,receiver,kind,")
        .contains("eacc,quadratic,0,400,r2,emulated,1,0,1,,,1,542.72,899.072,344.4286,1.417839,");
  }

  private static void assertKept(Path file, Record read) throws IOException {
    assertKept("", Json.MAPPER.readTree(file.toFile()), Json.MAPPER.readTree(Json.bytes(read)));
  }

  private static void assertKept(String path, JsonNode saved, JsonNode now) {
    if (path.endsWith("/files/r1/path")) {
      assertThat(now.asText()).as("the name, without its folder").isEqualTo("numbers.txt");
    } else if (saved.isValueNode()) {
      assertThat(now.asText()).as(path).isEqualTo(saved.asText());
    }
    saved
        .properties()
        .forEach(p -> assertKept(path + "/" + p.getKey(), p.getValue(), now.path(p.getKey())));
    for (int i = 0; saved.isArray() && i < saved.size(); i++) {
      assertKept(path + "/" + i, saved.get(i), now.path(i));
    }
  }
}
