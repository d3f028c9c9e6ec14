package eacc.cli.config;

import static eacc.analysis.columns.Dimension.BYTES;
import static eacc.analysis.columns.Dimension.INTERVAL;
import static eacc.analysis.columns.Dimension.RATE;
import static eacc.analysis.columns.Dimension.TIME;

import eacc.analysis.columns.Columns;
import eacc.analysis.columns.Dimension;
import eacc.analysis.columns.NumberTable;
import eacc.analysis.model.RateTrace;
import eacc.analysis.model.Recording;
import java.util.List;

/** Makes a recording of a table's rows. Fails with {@link IllegalArgumentException}. */
sealed interface TraceRows permits MahimahiRows, RateRows {
  /** What a trace's {@code columns} can name. */
  List<Dimension> QUANTITIES = List.of(TIME, INTERVAL, RATE, BYTES);

  long LATEST_MILLIS = 7 * 24 * 3600 * 1000L;

  /** Chooses by the keys, and by a table that is at its first row. */
  static TraceRows of(NumberTable table, RateTrace keys) {
    table.requireNoLostRow();
    Columns columns = table.columns();
    if (keys.unit() != null || columns.has(RATE) || columns.has(BYTES)) {
      return new RateRows(table, keys);
    } else if (columns.width() == 1 && keys.every() == null) {
      return new MahimahiRows(table);
    }
    throw new IllegalArgumentException(
        columns.width() <= 2
            ? "nothing says what unit its rates have; add one, such as \"unit: Mbps\""
            : "nothing says what its %d columns hold; name two, as in \"columns: {bytes: 5, interval-ms: 6}\" or \"columns: {time-s: 1, rate-Mbps: 2}\""
                .formatted(columns.width()));
  }

  /** The limit on rows. */
  int most();

  /** Takes the table's latest row. */
  void add();

  /** A failure's message follows the file's name. */
  Recording recording();
}
