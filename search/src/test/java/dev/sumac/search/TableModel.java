package dev.sumac.search;

import dev.sumac.core.Answers;
import dev.sumac.core.Cases;
import dev.sumac.core.Evaluator;
import dev.sumac.core.Evidence;
import dev.sumac.core.Model;
import dev.sumac.core.Network;
import dev.sumac.core.Variable;
import java.util.List;
import java.util.function.Function;

/**
 * A model that is just the joint table. Its bound is as loose as its elimination order makes it.
 */
record TableModel(Network network, List<String> order, List<Variable> observable, Evidence given)
    implements Model {

  static TableModel of(Network network, List<String> order) {
    return new TableModel(network, order, network.variables(), Evidence.none());
  }

  static TableModel of(Network network) {
    return of(network, network.variables().stream().map(Variable::name).toList());
  }

  @Override
  public List<Variable> targets() {
    return observable;
  }

  @Override
  public TableEvaluator newEvaluator() {
    return new TableEvaluator(this);
  }

  @Override
  public <T> T withEvaluator(Function<Evaluator, T> work) {
    return work.apply(newEvaluator());
  }

  @Override
  public void evaluate(Cases cases, Answers answers, int threads) {
    throw new UnsupportedOperationException("a search takes one case at a time");
  }

  @Override
  public int batchLanes() {
    return 1;
  }
}
