package dev.sumac.cli.batch;

import de.siegmar.fastcsv.reader.CsvParseException;
import de.siegmar.fastcsv.reader.CsvReader;
import de.siegmar.fastcsv.reader.CsvReader.CsvReaderBuilder;
import de.siegmar.fastcsv.reader.CsvRecord;
import de.siegmar.fastcsv.reader.FieldMismatchStrategy;
import java.util.ArrayList;
import java.util.Iterator;
import java.util.List;
import java.util.Optional;

/**
 * One way to read a line of a case file as its header.
 *
 * @param offset where the line begins in the text
 * @param linesAbove how many lines come before it
 * @param known how many of the cells name a variable
 */
record Layout(int offset, int linesAbove, char separator, List<String> cells, long known) {
  /** How many lines that are not empty are tried as the header. */
  static final int LINES_SEARCHED = 20;

  private static final String SEPARATORS = ",;\t";

  /** No real row is this long; without a limit one stray quote would swallow a whole file. */
  private static final int LONGEST_CELL = 4 << 20;

  static CsvReaderBuilder parser(char separator) {
    return CsvReader.builder()
        .fieldSeparator(separator)
        .trimWhitespacesAroundQuotes(true)
        .extraFieldStrategy(FieldMismatchStrategy.IGNORE)
        .missingFieldStrategy(FieldMismatchStrategy.IGNORE)
        .maxBufferSize(LONGEST_CELL);
  }

  /** The best reading of each of the first lines, apart from empty ones and a "sep=" line. */
  static List<Layout> ofFirstLines(String head, LooseNames variables) {
    List<Layout> lines = new ArrayList<>();
    String separators = SEPARATORS;
    int offset = 0;
    for (int above = 0; offset < head.length() && lines.size() < LINES_SEARCHED; above++) {
      int end = offset;
      while (end < head.length() && head.charAt(end) != '\n' && head.charAt(end) != '\r') {
        end++;
      }
      String line = head.substring(offset, end).replace("\"", "");
      if (line.length() > 4 && line.regionMatches(true, 0, "sep=", 0, 4)) {
        separators = line.substring(4, 5);
      } else if (!line.isBlank()) {
        Layout best = read(head, offset, above, separators, variables);
        if (filled(best.cells) > 0) {
          lines.add(best);
        }
      }
      offset = end + (head.startsWith("\r\n", end) ? 2 : 1);
      if (isSettled(lines)) {
        break;
      }
    }
    return lines;
  }

  /** A line of several cells that names a variable is the header, whatever follows it. */
  private static boolean isSettled(List<Layout> lines) {
    return !lines.isEmpty() && lines.get(lines.size() - 1).known > 1;
  }

  /**
   * The first line that names a variable, unless it is a title that happens to be a name. What is
   * above it must be narrower, as titles are: else that is the header, and this a row of states.
   */
  static Optional<Layout> header(List<Layout> lines) {
    for (int i = 0; i < lines.size(); i++) {
      Layout line = lines.get(i);
      int width = filled(line.cells);
      boolean title =
          width == 1
              && i + 1 < lines.size()
              && lines.get(i + 1).known > 0
              && filled(lines.get(i + 1).cells) > 1;
      if (line.known > 0 && !title) {
        boolean isRow = i > 0 && width > 1 && filled(lines.get(i - 1).cells) >= width;
        return isRow ? Optional.empty() : Optional.of(line);
      }
    }
    return Optional.empty();
  }

  /** Takes the separator that reveals the most variables, and then the most cells. */
  private static Layout read(
      String head, int offset, int above, String separators, LooseNames variables) {
    Layout best = new Layout(offset, above, separators.charAt(0), List.of(), 0);
    for (int s = 0; s < separators.length(); s++) {
      List<String> cells = firstRecord(head.substring(offset), separators.charAt(s));
      long known = cells.stream().filter(variables::knows).count();
      if (known > best.known || (known == best.known && cells.size() > best.cells.size())) {
        best = new Layout(offset, above, separators.charAt(s), cells, known);
      }
    }
    return best;
  }

  private static List<String> firstRecord(String text, char separator) {
    try {
      Iterator<CsvRecord> records = parser(separator).ofCsvRecord(text).iterator();
      return records.hasNext() ? records.next().getFields() : List.of();
    } catch (CsvParseException wrongSeparator) {
      return List.of();
    }
  }

  /** How many of these cells hold more than spaces. */
  static int filled(List<String> cells) {
    int filled = 0;
    for (String cell : cells) {
      filled += LooseNames.trim(cell).isEmpty() ? 0 : 1;
    }
    return filled;
  }
}
