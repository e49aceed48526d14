package dev.sumac.format.internal.bif;

import dev.sumac.core.Network;
import dev.sumac.format.internal.detail.NodeDetails;
import dev.sumac.format.internal.table.EntryOrder;
import dev.sumac.format.internal.table.FlatTable;
import dev.sumac.format.internal.table.LabelledRows;
import dev.sumac.format.internal.table.NetworkDraft;
import dev.sumac.format.internal.text.FileLimits;
import dev.sumac.format.internal.text.NumberList;
import dev.sumac.format.internal.text.TokenRules;
import dev.sumac.format.internal.text.Tokenizer;
import java.util.ArrayList;
import java.util.List;
import org.jspecify.annotations.Nullable;

/** Reads the Bayesian Interchange Format, as JavaBayes, bnlearn, pgmpy and aGrUM write it. */
public final class BifReader {
  private final Tokenizer in;
  private final NetworkDraft draft;
  private final StringBuilder text = new StringBuilder();

  public BifReader(Tokenizer in) {
    this.in = in;
    this.draft = new NetworkDraft(in.source());
    in.use(TokenRules.BIF);
  }

  public Network read() {
    while (in.peek() != Tokenizer.END) {
      if (in.accept("network")) {
        network();
      } else if (!block() && !in.accept(';')) {
        throw in.expected("'network', 'variable' or 'probability'");
      }
    }
    return draft.build();
  }

  /** Takes a variable or a table, if one comes next. */
  private boolean block() {
    if (in.accept("variable")) {
      variable();
    } else if (in.accept("probability")) {
      probability();
    } else {
      return false;
    }
    in.within(null);
    return true;
  }

  /** Some writers close the network's block only after all the others. */
  private void network() {
    draft.name(heading());
    while (!in.accept('}')) {
      if (property() == null && !block()) {
        in.skip();
      }
    }
  }

  /** The name of a block, and the brace after it. A bare name may hold spaces. */
  private String heading() {
    String name = in.peek() == '"' ? in.string() : TokenRules.strip(textUpTo('{'));
    in.expect('{');
    return name;
  }

  private void variable() {
    int line = in.line();
    String name = heading();
    in.within(name);
    List<String> states = null;
    NodeDetails details = new NodeDetails(in.source(), line);
    while (!in.accept('}')) {
      String property = property();
      if (property != null) {
        details.property(property);
      } else if (states == null && in.accept("type")) {
        states = states(name);
      } else if (!in.accept(';')) {
        throw in.expected(states == null ? "'type'" : "'property' or '}'");
      }
    }
    draft.variable(name, states == null ? List.of() : states, details);
  }

  private List<String> states(String variable) {
    int line = in.line();
    if (!in.accept("discrete")) {
      throw in.source().unsupported(line, variable, "is " + in.word("'discrete'"));
    }
    int count = -1;
    if (in.accept('[')) {
      count = in.count("the number of states");
      in.expect(']');
    }
    in.expect('{');
    List<String> states = new ArrayList<>();
    for (String state : BifNames.split(textUpTo('}'), count)) {
      draft.collect(states, state, line);
    }
    in.expect('}');
    draft.checkCount(variable, count < 0 ? states.size() : count, states.size(), line);
    return states;
  }

  private void probability() {
    int line = in.line();
    in.expect('(');
    List<String> names = BifNames.family(parenthesized(), draft);
    if (names.isEmpty()) {
      throw in.error("a probability block names no variable");
    }
    String child = names.get(0);
    List<String> parents = new ArrayList<>();
    for (String parent : names.subList(1, names.size())) {
      draft.collect(parents, parent, line);
    }
    in.within(child);
    in.expect('{');
    body(child, parents, line);
  }

  private void body(String child, List<String> parents, int line) {
    LabelledRows rows = new LabelledRows();
    NumberList table = null;
    while (!in.accept('}')) {
      if (in.accept('(')) {
        String label = parenthesized();
        in.source().reserve(in.line(), 2L * label.length());
        rows.read(new BifLabel(label), in);
      } else if (in.accept("default")) {
        rows.read(null, in);
      } else if (table == null && (in.accept("table") || in.atNumber())) {
        table = new NumberList();
        table.readUpTo(';', in);
      } else if (property() == null && !in.accept(';')) {
        throw in.expected(table == null ? "a row, 'table', 'default' or '}'" : "'}'");
      }
    }
    FlatTable whole = table == null ? null : new FlatTable(table, EntryOrder.CHILD_SLOWEST);
    draft.distribution(child, parents, line, whole, rows);
  }

  /**
   * Takes a property, if one comes next, and returns its text without quotes. It is free text up to
   * a semicolon; quotes protect one if they pair up on the line.
   */
  private @Nullable String property() {
    if (!in.accept("property")) {
      return null;
    }
    StringBuilder property = new StringBuilder(in.peek() == '"' ? in.string() : "");
    int quoted = 0;
    for (int c = in.take(); c != ';' || quoted > 0; c = in.take()) {
      if (c == Tokenizer.END) {
        throw in.expected("';' after a property");
      }
      quoted = quoted == 0 && c == '"' ? in.distanceOnLine('"') + 1 : Math.max(0, quoted - 1);
      if (c != '"' && property.length() < FileLimits.TOKEN) {
        property.append((char) c);
      }
    }
    return property.toString();
  }

  /** The text up to a closing parenthesis that is not part of a bare name such as {@code [0,1)}. */
  private String parenthesized() {
    String inside = textUpTo(')');
    in.expect(')');
    for (int depth = 1; closesLater(); depth++) {
      in.checkNesting(depth);
      inside += ")" + textUpTo(')');
      in.expect(')');
    }
    return inside;
  }

  /** Whether another closing parenthesis comes on this line before the row or the head ends. */
  private boolean closesLater() {
    if (in.ahead(0) == ' ' && (in.ahead(1) == '0' || in.ahead(1) == '1')) {
      return false;
    }
    for (int i = 0; i < Tokenizer.LOOKAHEAD; i++) {
      int c = in.ahead(i);
      if (c == ')' || (c == ',' && i == 0)) {
        return true;
      }
      boolean comment = c == '/' && (in.ahead(i + 1) == '/' || in.ahead(i + 1) == '*');
      if (comment || c == ';' || c == '{' || c == '\n' || c == '\r' || c == Tokenizer.END) {
        break;
      }
    }
    return false;
  }

  /** The text, without comments, before the first unquoted {@code end} or brace. */
  private String textUpTo(char end) {
    String plain = in.plainTextUpTo(end);
    if (plain != null) {
      return plain;
    }
    text.setLength(0);
    boolean startsName = true;
    for (int c = in.ahead(0);
        c != end && c != '{' && c != '}' && c != Tokenizer.END;
        c = in.ahead(0)) {
      if (c == '"' && startsName) {
        text.append('"').append(in.string());
        in.append(text, '"');
      } else if (c != '/' || !in.skipComment()) {
        in.append(text, in.take());
        startsName = c == ',' || c == '|' || TokenRules.isSpace(c);
      }
    }
    return text.toString();
  }
}
