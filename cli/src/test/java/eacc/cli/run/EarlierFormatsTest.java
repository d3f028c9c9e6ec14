package eacc.cli.run;

import static org.assertj.core.api.Assertions.assertThat;

import com.fasterxml.jackson.databind.MappingIterator;
import com.fasterxml.jackson.dataformat.csv.CsvMapper;
import com.fasterxml.jackson.dataformat.csv.CsvSchema;
import eacc.analysis.model.DeviceInfo;
import eacc.analysis.model.LabInfo;
import eacc.analysis.results.ResultsFolder;
import eacc.cli.Eacc;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.Map;
import java.util.regex.Pattern;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;

/**
 * Earlier releases wrote these folders, and the release of format 2 wrote the tables beside them.
 * Users have their like. Never change them.
 */
class EarlierFormatsTest {
  private static final Path RESOURCES = Path.of("src/test/resources");

  /** What eacc works out from a model, which a release may improve, and does not measure. */
  private static final Pattern NOT_MEASURED =
      Pattern.compile(".*(optimum|bound).*|.*(reason|note)");

  @TempDir private Path out;

  @ParameterizedTest
  @ValueSource(strings = {"released/sweep", "format-2/simulated", "format-2/virtual"})
  void everyMeasurementInItsTablesIsUnchanged(String name) throws IOException {
    Path folder = RESOURCES.resolve(name);
    report(folder);

    Path tables = RESOURCES.resolve("format-2/tables").resolve(folder.getFileName());
    for (String table :
        List.of("summary", "trials", "conditions", "devices", "energy", "over-time")) {
      List<Map<String, String>> before = rows(tables.resolve(table + ".csv"));
      List<Map<String, String>> after = rows(out.resolve("report/" + table + ".csv"));
      assertThat(after).as(table).hasSameSizeAs(before);
      for (int row = 0; row < before.size(); row++) {
        before.get(row).keySet().removeIf(NOT_MEASURED.asMatchPredicate());
        assertThat(after.get(row)).as(table).containsAllEntriesOf(before.get(row));
      }
    }
  }

  @ParameterizedTest
  @CsvSource({
    "released/sweep, ideal ideal ideal ideal",
    "format-2/simulated, ideal ideal wifi wifi",
    "format-2/virtual, wifi wifi"
  })
  void eachConditionNamesTheModelThatItRanOn(String name, String models) {
    assertThat(ResultsFolder.open(RESOURCES.resolve(name)).manifest().experiment().conditions())
        .extracting(condition -> condition.testbed().network().model().label())
        .containsExactlyInAnyOrder(models.split(" ", -1));
  }

  @ParameterizedTest
  @ValueSource(strings = {"format-2/simulated", "format-2/virtual"})
  void itsReportHoldsNoneOfTheSecretsInItsManifest(String name) throws IOException {
    assertThat(RESOURCES.resolve(name).resolve("manifest.json")).content().contains("lab-of-ada");

    report(RESOURCES.resolve(name));

    SharedFolderTest.assertHoldsNone(
        out, "lab-of-ada", "abc123secret", "hunter2", "ada@", "bench.example", "id_bench");
  }

  @Test
  void aFolderOfTheWifiLabStillNamesIt(@TempDir Path folder) throws IOException {
    String manifest = Files.readString(RESOURCES.resolve("format-2/virtual/manifest.json"));
    Files.writeString(
        folder.resolve("manifest.json"),
        manifest.replace("\"model\": \"virtual\"", "\"model\": \"virtual, over ns-3's 802.11n\""));

    assertThat(ResultsFolder.open(folder).manifest().devices().values())
        .extracting(DeviceInfo::lab)
        .containsOnly(new LabInfo("ns-3", "802.11n"));
  }

  private void report(Path folder) {
    Eacc.Result result = Samples.eacc("report", folder, "--out", out);
    assertThat(result.exitCode()).as(result.err()).isZero();
  }

  private static List<Map<String, String>> rows(Path csv) throws IOException {
    try (MappingIterator<Map<String, String>> rows =
        new CsvMapper()
            .readerForMapOf(String.class)
            .with(CsvSchema.emptySchema().withHeader())
            .readValues(csv.toFile())) {
      return rows.readAll();
    }
  }
}
