package dev.sumac.format.internal.dsc;

import dev.sumac.core.Network;
import dev.sumac.format.internal.detail.NodeDetails;
import dev.sumac.format.internal.table.DeclaredFamily;
import dev.sumac.format.internal.table.DeclaredVariable;
import dev.sumac.format.internal.table.LabelledRows;
import dev.sumac.format.internal.table.NetworkDraft;
import dev.sumac.format.internal.table.StateNames;
import dev.sumac.format.internal.text.Decimals;
import dev.sumac.format.internal.text.SourceFile;
import dev.sumac.format.internal.text.TokenRules;
import dev.sumac.format.internal.text.Tokenizer;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;

/** Reads Microsoft's DSC format, as MSBN, MSBNx, GeNIe and bnlearn write it. */
public final class DscReader {
  private record Table(String child, List<String> parents, int line, LabelledRows rows) {}

  private final Tokenizer in;
  private final SourceFile source;
  private final NetworkDraft draft;
  private final Map<String, List<String>> domains = new HashMap<>();

  /** Held to the end, since only the whole file shows whether its labels mean anything. */
  private final List<Table> tables = new ArrayList<>();

  private int labels;
  private int firstLabelLine;
  private boolean onlyZeros = true;
  private boolean severalRows;

  public DscReader(Tokenizer in) {
    this.in = in;
    this.source = in.source();
    this.draft = new NetworkDraft(source);
    in.use(TokenRules.DSC);
  }

  public Network read() {
    while (in.peek() != Tokenizer.END) {
      in.accept("belief");
      if (in.accept("node")) {
        node();
      } else if (in.accept("probability")) {
        probability();
      } else if (in.accept("network")) {
        draft.name(in.peek() == '{' ? "" : in.name("the name of the network"));
        skipBlock();
      } else if (in.accept("properties")) {
        skipBlock();
      } else if (in.accept("domain")) {
        domains.put(in.name("the name of a domain"), stateList());
      } else if (!in.accept(';')) {
        throw in.expected("'node' or 'probability'");
      }
      in.within(null);
    }
    if (labelsAreBlank()) {
      source.warn(
          firstLabelLine,
          "every row is labelled with zeros, as in GeNIe's exports, so the rows were taken in"
              + " order, the last parent varying fastest; check the result, or export as .xdsl");
    }
    for (Table table : tables) {
      draft.distribution(table.child, table.parents, table.line, table.rows);
    }
    return draft.build();
  }

  /** Two rows labelled zero may be a slip; more, and none otherwise, are a writer's habit. */
  private boolean labelsAreBlank() {
    return onlyZeros && severalRows && labels > 2;
  }

  private void skipBlock() {
    if (in.peek() == '{') {
      in.skip();
    }
  }

  private void acceptAssignment() {
    if (!in.accept(':') && !in.accept('=')) {
      in.accept("is");
    }
  }

  private void node() {
    int line = in.line();
    String name = in.name("the name of a node");
    in.within(name);
    in.expect('{');
    List<String> states = null;
    NodeDetails details = new NodeDetails(source, line);
    while (!in.accept('}')) {
      if (in.accept("name") || in.accept("label")) {
        acceptAssignment();
        details.title(in.statementWords());
      } else if (in.accept("position")) {
        acceptAssignment();
        details.position(in.statementWords());
      } else if (!in.accept("type")) {
        in.skipStatement();
      } else if (states == null) {
        states = type(name);
        in.accept(';');
      } else {
        throw in.error("'type' is given twice");
      }
    }
    draft.variable(name, states == null ? List.of() : states, details);
  }

  private List<String> type(String node) {
    acceptAssignment();
    int line = in.line();
    if (!in.accept("discrete")) {
      throw source.unsupported(line, node, "is " + SourceFile.quote(in.word("'discrete'")));
    }
    int count = -1;
    if (in.accept('[')) {
      count = in.count("the number of states");
      in.expect(']');
    }
    acceptAssignment();
    in.accept("choice");
    in.accept("of");
    List<String> states = in.accept("domain") ? domain() : stateList();
    if (states.isEmpty()) {
      return draft.numberedStates(count, line);
    }
    draft.checkCount(node, count < 0 ? states.size() : count, states.size(), line);
    return StateNames.fill(states, List.of());
  }

  private List<String> domain() {
    String name = in.name("the name of a domain");
    List<String> states = domains.get(name);
    if (states == null) {
      throw in.error("the domain " + SourceFile.quote(name) + " is not defined");
    }
    source.reserve(in.line(), (long) states.size() * SourceFile.BYTES_PER_NAME);
    return states;
  }

  private List<String> stateList() {
    List<String> states = new ArrayList<>();
    char close = in.peek() == '[' ? ']' : '}';
    if (in.accept('{') || in.accept('[')) {
      while (!in.accept(close)) {
        draft.collect(states, in.name("a state or '" + close + "'"), in.line());
        in.accept(',');
      }
    }
    return states;
  }

  private void probability() {
    int line = in.line();
    in.expect('(');
    String child = in.name("the name of a node");
    in.within(child);
    List<String> parents = new ArrayList<>();
    for (in.accept('|'); !in.accept(')'); in.accept(',')) {
      draft.collect(parents, in.name("a parent or ')'"), line);
    }
    LabelledRows rows = new LabelledRows();
    if (in.accept('{')) {
      for (int position = 0; !in.accept('}'); position++) {
        row(rows, child, position);
      }
    }
    source.reserve(line, 4L * SourceFile.BYTES_PER_NAME + 2L * child.length());
    tables.add(new Table(child, parents, line, rows));
  }

  private void row(LabelledRows rows, String child, int position) {
    if (in.accept("function")) {
      throw source.unsupported(in.line(), child, "has a causal-independence function");
    }
    LabelledRows.Label label = in.accept("default") ? null : label(position);
    acceptAssignment();
    rows.read(label, in);
  }

  private LabelledRows.Label label(int position) {
    List<String> states = new ArrayList<>();
    if (in.peek() == '(') {
      firstLabelLine = labels++ == 0 ? in.line() : firstLabelLine;
      severalRows |= position > 0;
      for (in.expect('('); !in.accept(')'); in.accept(',')) {
        // A quoted label is a state's name, and a bare one its index.
        String state = in.peek() == '"' ? '"' + in.string() : in.word("an index or ')'");
        onlyZeros &= state.equals("0");
        draft.collect(states, state, in.line());
      }
    }
    return new Indices(states, position);
  }

  private final class Indices implements LabelledRows.Label {
    private final List<String> states;
    private final int position;

    Indices(List<String> states, int position) {
      this.states = states;
      this.position = position;
    }

    @Override
    public int row(DeclaredFamily family, int line) {
      List<DeclaredVariable> parents = family.parents();
      if (!states.isEmpty() && labelsAreBlank()) {
        if (position >= family.rows()) {
          throw family.error(line, "has more than the " + family.rows() + " rows that it needs");
        }
        return position;
      }
      family.checkLabel(states.size(), line);
      int row = 0;
      for (int p = 0; p < parents.size(); p++) {
        String state = states.get(p);
        int index = index(state, parents.get(p));
        row = family.extend(row, p, index, state.replace("\"", ""), line);
      }
      return row;
    }
  }

  private static int index(String state, DeclaredVariable parent) {
    if (state.startsWith("\"")) {
      return parent.indexOf(state.substring(1));
    }
    double index = Decimals.valueOf(state);
    if (Double.isNaN(index)) {
      return parent.indexOf(state);
    }
    return index == (int) index && index < parent.size() ? (int) index : -1;
  }
}
