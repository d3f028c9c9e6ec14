package eacc.analysis.report.judging;

import eacc.analysis.report.reading.Study;
import eacc.analysis.report.reading.Wording;
import java.util.ArrayList;
import java.util.List;
import java.util.stream.Collectors;
import java.util.stream.Stream;

/** A finding in words, as the terminal and the page open with it. */
public record Sentences(String headline, List<String> details, List<String> caveats) {
  public static Sentences of(Study study, Finding finding) {
    List<String> said = new FindingWords(study, finding).sentences();
    List<String> caveats = new ArrayList<>();
    finding.caveats().forEach((caveat, outcomes) -> caveats.addAll(caveat.words(study, outcomes)));
    return new Sentences(said.get(0), said.subList(1, said.size()), caveats);
  }

  /** One to a line. */
  public String plain() {
    return Stream.of(List.of(headline), details, caveats)
        .flatMap(List::stream)
        .map(line -> Wording.printable(line) + "\n")
        .collect(Collectors.joining());
  }
}
