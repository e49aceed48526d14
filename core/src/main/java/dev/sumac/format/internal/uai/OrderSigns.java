package dev.sumac.format.internal.uai;

import dev.sumac.format.internal.table.EntryOrder;
import dev.sumac.format.internal.text.Decimals;
import dev.sumac.format.internal.text.Tokenizer;
import java.util.Arrays;
import java.util.IdentityHashMap;
import java.util.List;

/**
 * Finds the order of a UAI file's entries from the signs that its writer left, as the file is read.
 *
 * <p>aGrUM ends every scope of a BAYES model with three spaces and a comment that names the child,
 * and starts every row on a new line with two spaces. People comment scopes too, so comments
 * without either of those habits prove nothing. In a MARKOV model it follows each table's length
 * with its variables, fastest first, as in {@code # {2, 0}}. pgmpy leaves no sign but the sums.
 */
final class OrderSigns {
  /** How far from 1 printing to six digits leaves a row. */
  static final double ROUNDING = 1e-5;

  /** How far from 1 printing to two or three digits leaves a row. */
  private static final double COARSE_ROUNDING = 0.01;

  private static final String OVERRIDE = "(--uai-order; in Java, ReadOptions.uaiOrder)";

  private final Tokenizer in;
  private final IdentityHashMap<UaiTable, int[]> listedScopes = new IdentityHashMap<>();
  private boolean allScopesNamed = true;
  private boolean allAfterThreeSpaces = true;
  private boolean allRowsIndented = true;

  /** The line of the first comment after a scope whose order matters; or 0. */
  private int firstComment;

  OrderSigns(Tokenizer in) {
    this.in = in;
  }

  /** Looks at what follows a scope on its line. */
  void afterScope(UaiTable table) {
    allAfterThreeSpaces &= in.startsWith("   # ");
    String comment = comment();
    allScopesNamed &= !comment.isEmpty() && comment.indexOf('|') < 0;
    if (firstComment == 0 && table.variables().length > 2 && !comment.isEmpty()) {
      firstComment = table.line();
    }
  }

  /** Looks at what follows the number of a table's entries. */
  void afterLength(UaiTable table) {
    allRowsIndented &= in.startsWith("\n  ") || in.startsWith("\r\n  ") || in.startsWith("\r  ");
    String comment = comment();
    if (comment.startsWith("# {") && comment.endsWith("}")) {
      String[] words = comment.substring(3, comment.length() - 1).split(",", -1);
      int[] listed = new int[words.length];
      for (int i = 0; i < words.length; i++) {
        double index = Decimals.valueOf(words[i].strip());
        listed[i] = index == (int) index ? (int) index : -1;
      }
      if (Arrays.equals(sorted(listed), sorted(table.variables()))) {
        listedScopes.put(table, listed);
      }
    }
  }

  /** The tables of a MARKOV model in standard order: aGrUM's get their true scopes. */
  List<UaiTable> ofMarkov(List<UaiTable> tables, List<Integer> sizes) {
    if (tables.isEmpty() || listedScopes.size() < tables.size()) {
      return tables;
    }
    notice(
        tables.get(0).line(),
        "aGrUM wrote this file, so each table was read in the order of its comment");
    return tables.stream().map(table -> slowestFirst(table, sizes)).toList();
  }

  private UaiTable slowestFirst(UaiTable table, List<Integer> sizes) {
    int[] listed = listedScopes.getOrDefault(table, table.variables());
    UaiTable turned =
        new UaiTable(new int[listed.length], new int[listed.length], table.line(), table.entries());
    for (int i = 0; i < listed.length; i++) {
      turned.variables()[i] = listed[listed.length - 1 - i];
      turned.sizes()[i] = sizes.get(turned.variables()[i]);
    }
    return turned;
  }

  /** The order of a BAYES model; {@code families} says whether each variable ends one scope. */
  EntryOrder ofBayes(List<UaiTable> tables, boolean families) {
    if (firstComment > 0 && allScopesNamed && (allAfterThreeSpaces || allRowsIndented)) {
      notice(
          firstComment,
          "aGrUM wrote this file, so its tables were read with the first parent fastest");
      return EntryOrder.FIRST_PARENT_FASTEST;
    } else if (families && sumOnlyAsPgmpyLists(tables)) {
      notice(
          tables.get(0).line(),
          "the rows sum to 1 only in pgmpy's order, so the tables were read in that");
      return EntryOrder.REVERSED;
    } else if (firstComment > 0) {
      in.source()
          .warn(
              firstComment,
              "the '#' comments are like aGrUM's, and aGrUM varies the first parent fastest; the"
                  + " tables were read in standard order, so state the order as agrum or standard "
                  + OVERRIDE);
    }
    return EntryOrder.STANDARD;
  }

  private static boolean sumOnlyAsPgmpyLists(List<UaiTable> tables) {
    double standard = worstRow(tables, EntryOrder.STANDARD);
    return standard > ROUNDING
        && worstRow(tables, EntryOrder.REVERSED)
            <= (standard > COARSE_ROUNDING ? COARSE_ROUNDING : ROUNDING);
  }

  private static double worstRow(List<UaiTable> tables, EntryOrder order) {
    double worst = 0;
    for (UaiTable table : tables) {
      worst = Math.max(worst, table.worstRow(order));
    }
    return worst;
  }

  private void notice(int line, String message) {
    in.source().notice(line, message + "; another order can be stated " + OVERRIDE);
  }

  /** The comment that ends this line, with its sign; empty if there is none. It is not taken. */
  private String comment() {
    while (in.ahead(0) == ' ' || in.ahead(0) == '\t') {
      in.take();
    }
    if (in.ahead(0) != '#') {
      return "";
    }
    StringBuilder comment = new StringBuilder();
    for (int i = 0; i < Tokenizer.LOOKAHEAD && in.ahead(i) >= ' '; i++) {
      comment.append((char) in.ahead(i));
    }
    return comment.toString().strip();
  }

  private static int[] sorted(int[] values) {
    int[] copy = values.clone();
    Arrays.sort(copy);
    return copy;
  }
}
