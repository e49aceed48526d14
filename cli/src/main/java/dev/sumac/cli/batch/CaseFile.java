package dev.sumac.cli.batch;

import de.siegmar.fastcsv.reader.CsvParseException;
import de.siegmar.fastcsv.reader.CsvRecord;
import dev.sumac.core.InvalidInputException;
import dev.sumac.core.Network;
import dev.sumac.core.Variable;
import dev.sumac.internal.system.FileErrors;
import java.io.IOException;
import java.io.UncheckedIOException;
import java.util.Iterator;
import java.util.List;
import java.util.function.Consumer;
import java.util.stream.Collectors;
import org.jspecify.annotations.Nullable;

/** The header and the rows of a CSV file of cases, read as a stream. */
public final class CaseFile {
  /** A line put after the text. If it ends up inside a cell, a quote was left open. */
  private static final String END = "\0end";

  private static final int NAMES_SHOWN = 8;

  private final CaseText text;
  private final Consumer<String> notices;
  private final Columns columns;
  private final Iterator<CsvRecord> records;
  private final int linesAbove;
  private long lastLine;
  private boolean blankRowSeen;

  /**
   * Finds the header.
   *
   * @param notices told about what is skipped
   * @throws InvalidInputException if no column is a variable, or two are the same
   */
  public CaseFile(CaseText text, Network network, Consumer<String> notices) {
    this.text = text;
    this.notices = notices;
    List<String> names = network.variables().stream().map(Variable::name).toList();
    LooseNames variables = new LooseNames(names);
    List<Layout> lines = Layout.ofFirstLines(text.head(), variables);
    Layout header = Layout.header(lines).orElseThrow(() -> noKnownColumn(lines, names));
    linesAbove = header.linesAbove();
    lastLine = linesAbove + 1L;
    try {
      columns = new Columns(header.cells(), network, variables);
    } catch (InvalidInputException e) {
      throw new InvalidInputException(at(lastLine) + e.getMessage(), e);
    }
    if (lines.indexOf(header) > 0) {
      notices.accept(at(lastLine) + "this is taken as the header, and the text above is skipped");
    }
    records =
        Layout.parser(header.separator())
            .ofCsvRecord(text.from(header.offset(), "\n" + END))
            .iterator();
    nextRecord();
  }

  /** The header, matched to the network. */
  public Columns columns() {
    return columns;
  }

  /** The next case, or null after the last. */
  public @Nullable Row next() {
    for (List<String> cells = nextRecord(); cells != null; cells = nextRecord()) {
      if (!isBlank(cells)) {
        return new Row(lastLine, cells);
      }
    }
    return null;
  }

  /** The beginning of a message about this line. */
  public String at(long line) {
    return text.name() + ":" + line + ": ";
  }

  double fractionRead() {
    return text.fractionRead();
  }

  /**
   * A row of separators alone is a case with nothing observed if every column is a variable. If it
   * lacks even its other cells, such as an id, it is what a spreadsheet writes for an empty row.
   */
  private boolean isBlank(List<String> cells) {
    for (String cell : cells) {
      if (!LooseNames.trim(cell).isEmpty()) {
        return false;
      }
    }
    boolean looksLikeCase = cells.size() >= columns.names().size();
    if (looksLikeCase && columns.others().isEmpty()) {
      return false;
    }
    if (looksLikeCase && !blankRowSeen) {
      notices.accept(at(lastLine) + "rows with nothing in any column are skipped");
      blankRowSeen = true;
    }
    return true;
  }

  private @Nullable List<String> nextRecord() {
    CsvRecord record;
    try {
      if (!records.hasNext()) {
        return null;
      }
      record = records.next();
    } catch (CsvParseException | UncheckedIOException e) {
      Throwable cause = e.getCause() == null ? e : e.getCause();
      String reason = cause instanceof IOException io ? FileErrors.reason(io) : cause.getMessage();
      throw new InvalidInputException(
          at(lastLine) + "cannot read what follows this row: " + reason, e);
    }
    lastLine = linesAbove + record.getStartingLineNumber();
    String last = record.getField(record.getFieldCount() - 1);
    if (last.equals(END)) {
      return null;
    } else if (last.endsWith(END)) {
      throw new InvalidInputException(at(lastLine) + "a quote opens in this row and never closes");
    }
    return record.getFields();
  }

  private InvalidInputException noKnownColumn(List<Layout> lines, List<String> variables) {
    if (lines.isEmpty()) {
      return new InvalidInputException(
          text.name() + ": it is empty; expected a header that names variables");
    }
    Layout widest = lines.get(0);
    for (Layout line : lines) {
      widest = Layout.filled(line.cells()) > Layout.filled(widest.cells()) ? line : widest;
    }
    return new InvalidInputException(
        at(widest.linesAbove() + 1L)
            + "no column is a variable of the network; the header has "
            + some(widest.cells())
            + " and the network "
            + some(variables)
            + "; columns are separated by commas, semicolons or tabs");
  }

  private static String some(List<String> names) {
    return names.stream()
        .limit(NAMES_SHOWN)
        .map(name -> name.length() > 60 ? name.substring(0, 60) + "..." : name)
        .collect(Collectors.joining("', '", "'", names.size() > NAMES_SHOWN ? "', ..." : "'"));
  }
}
