package dev.sumac.internal.kernels;

import dev.sumac.internal.program.Purpose;
import java.util.Optional;

/** Where a model gets its generated code: from the compiler, or from its jar. Thread-safe. */
@FunctionalInterface
public interface CodeSupply {
  /** The code for a purpose, loaded; empty if there is none. Each call may do the work anew. */
  Optional<LinkedSchedule> link(Purpose purpose);
}
