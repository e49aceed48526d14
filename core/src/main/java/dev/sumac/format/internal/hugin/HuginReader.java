package dev.sumac.format.internal.hugin;

import dev.sumac.core.Network;
import dev.sumac.format.internal.table.NestedNumbers;
import dev.sumac.format.internal.table.NetworkDraft;
import dev.sumac.format.internal.table.StateNames;
import dev.sumac.format.internal.text.SourceFile;
import dev.sumac.format.internal.text.TokenRules;
import dev.sumac.format.internal.text.Tokenizer;
import java.util.ArrayList;
import java.util.List;

/** Reads Hugin's NET language, as Hugin, SamIam, GeNIe, UnBBayes, bnlearn and aGrUM write it. */
public final class HuginReader {
  private final Tokenizer in;
  private final SourceFile source;
  private final NetworkDraft draft;

  public HuginReader(Tokenizer in) {
    this.in = in;
    this.source = in.source();
    this.draft = new NetworkDraft(source);
    in.use(TokenRules.HUGIN);
  }

  public Network read() {
    if (in.accept("class")) {
      wrappingClass();
    } else {
      while (in.peek() != Tokenizer.END) {
        statement();
      }
    }
    return draft.build();
  }

  private void wrappingClass() {
    draft.name(in.name("the name of the class"));
    in.expect('{');
    while (!in.accept('}')) {
      statement();
    }
    if (in.accept("class")) {
      String name = SourceFile.quote(in.name("the name of the class"));
      throw in.error("class " + name + " is the file's second; save the model as one flat network");
    }
    if (in.peek() != Tokenizer.END) {
      throw in.expected("the end of the file");
    }
  }

  private void statement() {
    if (in.accept(';')) {
      return;
    }
    in.accept("discrete");
    int line = in.line();
    String word = in.word("'node' or 'potential'");
    if (in.accept('=')) {
      networkAttribute(word);
      return;
    }
    switch (word) {
      case "net" -> {
        in.expect('{');
        while (!in.accept('}')) {
          networkAttribute(attribute());
        }
      }
      case "node" -> node(line);
      case "potential" -> potential(line);
      case "continuous" -> throw source.unsupported(line, nextNode(), "is continuous");
      case "decision", "utility" -> throw source.influenceDiagram(line, nextNode(), word);
      case "function" -> throw source.unsupported(line, nextNode(), "is a function node");
      case "temporal" -> throw source.unsupported(line, nextNode(), "is temporal");
      case "instance" ->
          throw source.unsupported(line, nextNode(), "is an instance of another class");
      default ->
          throw source.error(
              line, "expected 'node' or 'potential' but found " + SourceFile.quote(word));
    }
    in.within(null);
  }

  private String nextNode() {
    in.accept("node");
    return in.name("the name of a node");
  }

  /** UnBBayes names the nodes of a relational model with their arguments, as in {@code f(a,b)}. */
  private String nodeName(String what) {
    StringBuilder name = new StringBuilder(in.name(what));
    for (int rest = in.ahead(0) == '(' ? in.distanceOnLine(')') : -1; rest >= 0; rest--) {
      in.append(name, in.take());
    }
    return name.toString();
  }

  private void list(List<String> names) {
    in.use(TokenRules.HUGIN_LIST);
    draft.readList(names, in);
    in.use(TokenRules.HUGIN);
  }

  private String attribute() {
    String name = in.word("an attribute or '}'");
    in.expect('=');
    return name;
  }

  private void networkAttribute(String attribute) {
    if (attribute.equals("name") && in.peek() == '"') {
      draft.name(in.string());
    }
    in.skipStatement();
  }

  private void node(int line) {
    String id = nodeName("the name of a node");
    in.within(id);
    in.expect('{');
    String name = id;
    List<String> states = new ArrayList<>();
    List<String> values = new ArrayList<>();
    String subtype = "";
    while (!in.accept('}')) {
      switch (attribute()) {
        case "states" -> list(states);
        case "state_values" -> list(values);
        case "subtype" -> subtype = in.name("a subtype");
        case HuginWriter.REAL_NAME -> name = in.string();
        default -> {
          in.skipStatement();
          continue;
        }
      }
      in.endStatement();
    }
    if (subtype.equals("interval")) {
      values = StateNames.intervals(values);
    } else if (subtype.equals("boolean")) {
      values = List.of("false", "true");
    }
    draft.variable(id, name, StateNames.fill(states.isEmpty() ? values : states, values), line);
  }

  private void potential(int line) {
    in.expect('(');
    String child = nodeName("the name of a node");
    in.within(child);
    List<String> parents = new ArrayList<>();
    if (in.accept('|')) {
      while (in.peek() != ')') {
        draft.collect(parents, nodeName("a parent or ')'"), line);
        in.accept(',');
      }
    } else if (in.atWord()) {
      throw source.unsupported(line, child, "shares an undirected potential with another");
    }
    in.expect(')');
    in.expect('{');
    NestedNumbers data = null;
    boolean expressions = false;
    while (!in.accept('}')) {
      String attribute = attribute();
      if (!attribute.equals("data")) {
        expressions |= attribute.equals("model_data");
        in.skipStatement();
      } else if (data != null) {
        throw in.error("'data' is given twice");
      } else {
        data = new NestedNumbers();
        if (data.readUpToWord(in)) {
          throw in.expected("a number");
        }
      }
    }
    if (data == null) {
      throw expressions
          ? source.unsupported(line, child, "has an equation (model_data) but no table")
          : draft.noTable(child, line);
    }
    if (expressions) {
      source.warn(
          line,
          "the table of "
              + SourceFile.quote(child)
              + " was read, but may not match its equation (model_data)");
    }
    draft.distribution(child, parents, line, new HuginTable(data));
  }
}
