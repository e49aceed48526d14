package dev.sumac.question;

import dev.sumac.core.Evidence;
import dev.sumac.core.ImpossibleEvidenceException;
import dev.sumac.core.InvalidInputException;
import dev.sumac.core.Model;
import dev.sumac.core.Variable;
import dev.sumac.internal.engine.CompiledEvaluator;
import dev.sumac.internal.walk.Descent;
import java.util.Collections;
import java.util.LinkedHashMap;
import java.util.Map;

/**
 * Independent draws of a model's targets from their exact posterior. Nothing is rejected, so
 * unlikely evidence costs no more than likely evidence.
 *
 * <p>Samples are numbered, and each depends only on the model, the evidence, the seed and its
 * number. A sampler is immutable: threads may share one, and divide the numbers as they like.
 */
public final class Sampler {
  private final Model model;
  private final Descent descent;
  private final long seed;
  private final int[] targets;

  private Sampler(Model model, Descent descent, long seed) {
    this.model = model;
    this.descent = descent;
    this.seed = seed;
    targets = model.targets().stream().mapToInt(Variable::index).toArray();
  }

  /**
   * Runs one upward pass and keeps its values, which every sample then shares.
   *
   * @throws ImpossibleEvidenceException if the evidence is impossible
   */
  public static Sampler of(Model model, Evidence evidence, long seed) {
    return model.withEvaluator(
        evaluator -> {
          evaluator.setEvidence(evidence);
          return new Sampler(model, ((CompiledEvaluator) evaluator).descent(), seed);
        });
  }

  /**
   * Writes the sample with this number: each target's state, at the variable's index. Other entries
   * are left alone.
   */
  public void draw(long number, int[] states) {
    int variables = model.network().variables().size();
    if (states.length != variables) {
      throw new InvalidInputException(
          "the network has " + variables + " variables, but the array has " + states.length);
    }
    int[] drawn = descent.draw(seed, number);
    for (int v : targets) {
      states[v] = drawn[v];
    }
  }

  /** The sample with this number: each target's state by name, in the network's order. */
  public Map<String, String> draw(long number) {
    int[] drawn = descent.draw(seed, number);
    Map<String, String> sample = new LinkedHashMap<>();
    for (Variable target : model.targets()) {
      sample.put(target.name(), target.states().get(drawn[target.index()]));
    }
    return Collections.unmodifiableMap(sample);
  }
}
