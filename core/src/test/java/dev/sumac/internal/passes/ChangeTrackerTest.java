package dev.sumac.internal.passes;

import static org.assertj.core.api.Assertions.assertThat;

import dev.sumac.core.Network;
import dev.sumac.internal.program.Blocks;
import dev.sumac.internal.program.Declaration;
import java.util.List;
import java.util.function.IntPredicate;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;

/** Block 2 reads variable 0, block 3 reads variable 1, and the root, block 4, reads those two. */
class ChangeTrackerTest {
  private static final Network PAIR =
      Network.builder("pair")
          .variable("A", "x", "y")
          .variable("B", "t", "f")
          .factor(List.of("A", "B"), 1, 2, 3, 4)
          .build();

  private final boolean[] both = {true, true};
  private final Blocks blocks =
      new Blocks(
          new Declaration(PAIR, both, both, new int[] {-1, -1}),
          new int[] {2, 2, 1},
          new int[][] {{0}, {1}, {2, 3}});
  private final ChangeTracker changes = new ChangeTracker(blocks, new double[4]);

  private int[] those(IntPredicate outdated) {
    return IntStream.range(0, blocks.count()).filter(outdated).toArray();
  }

  @Test
  void aChangeOutdatesTheValuesAboveItAndTheDerivativesBesideIt() {
    changes.update(new double[] {1, 1, 1, 1});
    changes.update(new double[] {1, 0, 1, 1});
    assertThat(those(changes::outdatesValues)).containsExactly(0, 2, 4);
    assertThat(those(changes::outdatesDerivatives)).containsExactly(1, 3);

    changes.update(new double[] {1, 1, 0, 1});
    assertThat(those(changes::outdatesDerivatives)).containsExactly(0, 1, 2, 3);
  }

  @Test
  void equalIndicatorsOutdateNothingUnlessTheLastAreForgotten() {
    double[] zeros = new double[4];
    changes.update(zeros);
    assertThat(those(changes::outdatesValues)).hasSize(5);
    changes.update(zeros);
    assertThat(those(changes::outdatesValues)).isEmpty();
    assertThat(those(changes::outdatesDerivatives)).isEmpty();
    changes.forget();
    changes.update(zeros);
    assertThat(those(changes::outdatesValues)).hasSize(5);
    assertThat(those(changes::outdatesDerivatives)).hasSize(5);
  }
}
