package dev.sumac.format.internal.uai;

import dev.sumac.core.Network;
import dev.sumac.format.internal.table.EntryOrder;
import dev.sumac.format.internal.table.FlatTable;
import dev.sumac.format.internal.table.NetworkDraft;
import dev.sumac.format.internal.text.FileLimits;
import dev.sumac.format.internal.text.NumberList;
import dev.sumac.format.internal.text.SourceFile;
import dev.sumac.format.internal.text.TokenRules;
import dev.sumac.format.internal.text.Tokenizer;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import org.jspecify.annotations.Nullable;

/**
 * Reads a model of the UAI competitions. A BAYES model whose tables are conditional distributions
 * becomes a Bayesian network; any other keeps its tables as they are, as general factors.
 */
public final class UaiReader {
  /** How far from 1 printing to six digits leaves a row. A row further off is meant as it is. */
  private static final double ROUNDING = 1e-5;

  private record Scope(int[] variables, int[] sizes, int line) {}

  private final Tokenizer in;
  private final @Nullable EntryOrder stated;
  private final SourceFile source;
  private final NetworkDraft draft;
  private final List<Integer> sizes = new ArrayList<>();
  private final List<Scope> scopes = new ArrayList<>();
  private final List<NumberList> tables = new ArrayList<>();

  /** The line of a comment that follows a scope of several parents, as aGrUM writes; or 0. */
  private int hint;

  public UaiReader(Tokenizer in, @Nullable EntryOrder stated) {
    this.stated = stated;
    this.in = in;
    this.source = in.source();
    this.draft = new NetworkDraft(source);
    in.use(TokenRules.UAI);
  }

  public Network read() {
    boolean bayes = in.accept("bayes");
    if (!bayes && !in.accept("markov")) {
      throw in.expected("'BAYES' or 'MARKOV'");
    }
    int variables = in.count("the number of variables");
    int line = in.line();
    while (sizes.size() < variables) {
      sizes.add(in.count("the number of states of a variable"));
      draft.checkStates(sizes.get(sizes.size() - 1), in.line());
      source.reserve(in.line(), SourceFile.BYTES_PER_NAME);
    }
    int factors = in.count("the number of tables");
    while (scopes.size() < factors) {
      scopes.add(scope());
    }
    for (Scope scope : scopes) {
      tables.add(table(scope));
    }
    if (in.peek() != Tokenizer.END) {
      throw in.expected("the end of the file after " + factors + " tables");
    }
    declare(line);
    EntryOrder layout = layout(bayes);
    return bayes && areDistributions(layout) ? bayesian(layout) : markov(layout);
  }

  private Scope scope() {
    int length = in.count("the number of variables of a table");
    int line = in.line();
    draft.checkStates(length, line);
    source.reserve(line, 4L * SourceFile.BYTES_PER_NAME + 2L * Integer.BYTES * length);
    Scope scope = new Scope(new int[length], new int[length], line);
    for (int i = 0; i < length; i++) {
      scope.variables[i] = variableIndex(in.count("a variable"), sizes.size(), source, in.line());
      scope.sizes[i] = sizes.get(scope.variables[i]);
    }
    while (in.ahead(0) == ' ' || in.ahead(0) == '\t') {
      in.take();
    }
    if (hint == 0 && length > 2 && in.ahead(0) == '#') {
      hint = line;
    }
    return scope;
  }

  /** The index, once it is known to be that of a variable. */
  public static int variableIndex(int index, int variables, SourceFile source, int line) {
    if (index >= variables) {
      throw source.error(
          line, "there is no variable " + index + "; the variables are 0 to " + (variables - 1));
    }
    return index;
  }

  private NumberList table(Scope scope) {
    String what = "the table over " + SourceFile.quote(Arrays.toString(scope.variables));
    long cells = 1;
    for (int size : scope.sizes) {
      cells *= size;
      if (cells > FileLimits.TABLE) {
        throw source.error(
            scope.line, what + " is larger than the limit of " + FileLimits.TABLE + " entries");
      }
    }
    int declared = in.count("the number of entries of " + what);
    if (declared != cells) {
      throw in.error(what + " has " + declared + " entries but needs " + cells);
    }
    NumberList entries = new NumberList();
    for (int i = 0; i < cells; i++) {
      entries.read(in);
      if (entries.get(i) < 0 || entries.get(i) == Double.POSITIVE_INFINITY) {
        throw in.error(
            what
                + " has the entry "
                + entries.get(i)
                + "; entries must be finite and not negative");
      }
    }
    return entries;
  }

  /** Comes last, so that sizes that no table bears out allocate nothing. */
  private void declare(int line) {
    long states = 0;
    for (int size : sizes) {
      states += size;
    }
    draft.checkAllStates(states, line);
    for (int v = 0; v < sizes.size(); v++) {
      draft.variable(Integer.toString(v), draft.numberedStates(sizes.get(v), line), line);
    }
  }

  private EntryOrder layout(boolean bayes) {
    if (stated == null && bayes && hint > 0) {
      source.warn(
          hint,
          "the '#' comments suggest that aGrUM wrote this file, and aGrUM varies the first parent"
              + " fastest; the tables were read in standard order, so state the order"
              + " (--uai-order agrum or standard; in Java, ReadOptions.uaiOrder)");
    }
    return stated == null ? EntryOrder.STANDARD : stated;
  }

  /** Whether each variable ends exactly one scope, and every row sums to 1. */
  private boolean areDistributions(EntryOrder layout) {
    boolean[] hasTable = new boolean[sizes.size()];
    for (int f = 0; f < scopes.size(); f++) {
      Scope scope = scopes.get(f);
      int last = scope.variables.length - 1;
      if (last < 0 || hasTable[scope.variables[last]]) {
        return false;
      }
      hasTable[scope.variables[last]] = true;
      if (!isNormalized(layout.standardize(tables.get(f), scope.sizes), scope.sizes[last])) {
        source.notice(
            scope.line,
            "the rows of the table of '"
                + scope.variables[last]
                + "' do not all sum to 1,"
                + " so every table is taken as it is, as in a MARKOV model");
        return false;
      }
    }
    return scopes.size() == sizes.size();
  }

  private static boolean isNormalized(double[] table, int width) {
    for (int start = 0; start < table.length; start += width) {
      double sum = 0;
      for (int i = start; i < start + width; i++) {
        sum += table[i];
      }
      if (Math.abs(sum - 1) > ROUNDING) {
        return false;
      }
    }
    return true;
  }

  private Network bayesian(EntryOrder layout) {
    for (int f = 0; f < scopes.size(); f++) {
      List<String> names = names(scopes.get(f));
      String child = names.remove(names.size() - 1);
      draft.distribution(child, names, scopes.get(f).line, new FlatTable(tables.get(f), layout));
    }
    return draft.build();
  }

  private Network markov(EntryOrder layout) {
    for (int f = 0; f < scopes.size(); f++) {
      Scope scope = scopes.get(f);
      draft.factor(names(scope), layout.standardize(tables.get(f), scope.sizes), scope.line);
    }
    if (scopes.isEmpty()) {
      draft.factor(List.of(), new double[] {1}, 1);
    }
    return draft.build();
  }

  private static List<String> names(Scope scope) {
    List<String> names = new ArrayList<>();
    for (int variable : scope.variables) {
      names.add(Integer.toString(variable));
    }
    return names;
  }
}
