package dev.sumac.cli.serve;

import dev.sumac.cases.EvidenceReader;
import dev.sumac.cli.report.ExplainReport;
import dev.sumac.cli.report.MapReport;
import dev.sumac.cli.report.QueryReport;
import dev.sumac.core.Evidence;
import dev.sumac.core.ImpossibleEvidenceException;
import dev.sumac.core.InvalidInputException;
import dev.sumac.core.Model;
import dev.sumac.question.Explanation;
import dev.sumac.search.MapResult;
import dev.sumac.search.MapSearch;
import java.time.Duration;
import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.UUID;
import java.util.function.BiFunction;
import java.util.function.Supplier;
import org.eclipse.jetty.http.HttpStatus;

/** Puts the API's questions to the model. Any number of threads may ask at once. */
final class Questions {
  private static final int LONGEST_LIST = 1000;

  private final Model model;
  private final Supplier<Model> withGradient;
  private final Searches searches;

  Questions(ServedModel served, Searches searches) {
    this.model = served.model();
    this.withGradient = served.withGradient();
    this.searches = searches;
  }

  Reply query(byte[] request) {
    return answer(
        new Body(request, List.of("evidence")),
        (evidence, reader) -> new QueryReport(model, model.query(evidence)).json());
  }

  Reply map(byte[] request) {
    Body body = new Body(request, List.of("evidence", "over", "top", "exact", "timeLimit", "id"));
    List<String> over = body.strings("over").orElse(List.of());
    if (over.isEmpty()) {
      throw new InvalidInputException("map needs \"over\": the names of some variables");
    }
    Optional<Integer> top = body.count("top", LONGEST_LIST);
    boolean exact = body.flag("exact").orElse(false);
    Optional<Double> seconds = body.number("timeLimit");
    Duration limit = searches.allow(seconds.orElse(Double.POSITIVE_INFINITY));
    String id = body.string("id").orElseGet(() -> UUID.randomUUID().toString());
    return answer(
        body,
        (evidence, reader) -> {
          MapSearch search =
              MapSearch.over(over.stream().map(name -> reader.variable(name).name()).toList())
                  .top(top.orElse(1));
          search = seconds.isPresent() ? search.timeLimit(limit) : search;
          MapResult result =
              searches.run(id, limit, exact ? search.exact() : search, model, evidence);
          return new MapReport(model.network(), evidence, result, top.isPresent()).json();
        });
  }

  Reply explain(byte[] request) {
    Body body = new Body(request, List.of("evidence", "target", "top", "want", "parameters"));
    Optional<Double> want = body.number("want");
    boolean entries = want.isPresent() || body.flag("parameters").orElse(true);
    int top = body.count("top", LONGEST_LIST).orElse(ExplainReport.DEFAULT_TOP);
    return answer(
        body,
        (evidence, reader) -> {
          Evidence target = reader.json(body.object("target").orElse("{}")).evidence();
          if (target.states().size() != 1 || !target.likelihoodVariables().isEmpty()) {
            throw new InvalidInputException("explain needs \"target\": {\"Variable\": \"state\"}");
          }
          Map.Entry<String, String> state = target.states().entrySet().iterator().next();
          Model asked = entries ? withGradient.get() : model;
          Explanation why = Explanation.of(asked, evidence, state.getKey(), state.getValue());
          ExplainReport report = ExplainReport.of(why, top);
          return want.map(p -> report.with(new ExplainReport.Goal(p, why.changes(p, top))))
              .orElse(report)
              .json();
        });
  }

  Reply progress(byte[] request) {
    return Reply.json(searches.progress(id(request)));
  }

  Reply stop(byte[] request) {
    return Reply.json(searches.stop(id(request)));
  }

  private static String id(byte[] request) {
    return new Body(request, List.of("id"))
        .string("id")
        .orElseThrow(() -> new InvalidInputException("this needs the \"id\" of a search"));
  }

  /**
   * Reads the evidence, and adds to the answer what a command would say on standard error.
   *
   * @param question gets the evidence, and an empty reader for the other names in the body
   */
  private Reply answer(
      Body body, BiFunction<Evidence, EvidenceReader, Map<String, Object>> question) {
    List<String> notices = new ArrayList<>();
    Evidence evidence =
        new EvidenceReader(model.network(), notices::add)
            .json(body.object("evidence").orElse("{}"))
            .evidence();
    Map<String, Object> json = new LinkedHashMap<>();
    int status = HttpStatus.OK_200;
    try {
      json.putAll(question.apply(evidence, new EvidenceReader(model.network(), notices::add)));
    } catch (ImpossibleEvidenceException e) {
      List<String> culprits = Contradiction.in(evidence, model);
      status = HttpStatus.BAD_REQUEST_400;
      json.put("error", Contradiction.describe(culprits, evidence, model));
      json.put("impossible", culprits);
    }
    if (!notices.isEmpty()) {
      json.put("notices", notices);
    }
    return Reply.json(status, json);
  }
}
