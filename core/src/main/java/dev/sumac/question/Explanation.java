package dev.sumac.question;

import dev.sumac.core.Evaluator;
import dev.sumac.core.Evidence;
import dev.sumac.core.ImpossibleEvidenceException;
import dev.sumac.core.InvalidInputException;
import dev.sumac.core.Model;
import dev.sumac.core.Variable;
import java.util.List;
import java.util.function.Function;

/**
 * Why one state of a variable, the target, has the probability that it has. Immutable, and safe to
 * share between threads. Each method runs the passes that it needs when it is called, and throws
 * {@link ImpossibleEvidenceException} if the evidence is impossible.
 *
 * <p>Findings that were compiled in ({@link Model#given()}) are background: they always hold, and
 * are neither withdrawn nor counted in the conflict.
 */
public final class Explanation {
  /**
   * What one finding did.
   *
   * @param variable the variable that the finding is about
   * @param without the target's probability with this finding withdrawn and all others kept
   */
  public record Finding(String variable, double without) {}

  /**
   * What one more observation would tell.
   *
   * @param variable a variable that has not been observed
   * @param bits its mutual information with the target's variable, given the evidence
   */
  public record NextTest(String variable, double bits) {}

  private final Model model;
  private final Conditions conditions;
  private final Variable target;
  private final int state;

  private Explanation(Model model, Conditions conditions, Variable target, int state) {
    this.model = model;
    this.conditions = conditions;
    this.target = target;
    this.state = state;
  }

  /**
   * Prepares to explain Pr(variable = state | evidence). The variable must be a target of the
   * model. It may have a likelihood, but not an observed state.
   */
  public static Explanation of(Model model, Evidence evidence, String variable, String state) {
    Conditions conditions = new Conditions(model, evidence);
    Variable target = Targets.named(model, variable);
    if (conditions.state(target) != Evaluator.UNOBSERVED) {
      throw new InvalidInputException("variable '" + variable + "' is both observed and asked for");
    }
    return new Explanation(model, conditions, target, target.stateIndex(state));
  }

  /** The target's probability given the evidence. */
  public double probability() {
    return underEvidence(this::probability);
  }

  /** Each finding, those that moved the probability furthest first. */
  public List<Finding> findings() {
    return underEvidence(
        evaluator ->
            new Withdrawals(evaluator, conditions).rank(target, state, probability(evaluator)));
  }

  /**
   * log10 of the product of the findings' own probabilities over Pr(e). Findings with a common
   * cause make one another likelier, so a value above 0 hints at a wrong finding, a rare case, or a
   * case that the network was not made for.
   */
  public double conflict() {
    return underEvidence(evaluator -> new Withdrawals(evaluator, conditions).conflict());
  }

  /**
   * Each of the model's other targets that has no observed state, the most telling first. It takes
   * one query for each state of the target's variable.
   */
  public List<NextTest> tests() {
    return model.withEvaluator(evaluator -> Information.rank(evaluator, conditions, target));
  }

  private double probability(Evaluator evaluator) {
    double[] marginal = new double[target.size()];
    evaluator.marginal(target.index(), marginal);
    return marginal[state];
  }

  private <T> T underEvidence(Function<Evaluator, T> work) {
    return model.withEvaluator(
        evaluator -> {
          conditions.applyTo(evaluator);
          if (evaluator.log10Evidence() == Double.NEGATIVE_INFINITY) {
            throw new ImpossibleEvidenceException();
          }
          return work.apply(evaluator);
        });
  }
}
