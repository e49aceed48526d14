package dev.sumac.codegen.internal.schedule;

import dev.sumac.codegen.internal.lower.InstructionOrder;
import dev.sumac.codegen.internal.lower.ProgramBuilder;
import dev.sumac.internal.program.Declaration;
import dev.sumac.internal.program.Program;
import dev.sumac.internal.support.Lazy;

/**
 * The three schedules of a program. Many models never need the second or the third, so those are
 * made on first use.
 *
 * @param scalar whole passes for one case
 * @param incremental passes for one case, block by block
 * @param vector whole passes with a case in each SIMD lane
 */
public record Schedules(
    Scheduler.Result scalar, Lazy<Scheduler.Result> incremental, Lazy<Scheduler.Result> vector) {
  /** Schedules a program. */
  public static Schedules of(
      ProgramBuilder.Result lowered, Declaration declaration, CodeLimits limits) {
    Program program = lowered.program();
    Lazy<InstructionOrder> forLoops =
        new Lazy<>(() -> InstructionOrder.of(program).merged(program.slots()));
    return new Schedules(
        Scheduler.scalar(program, forLoops, limits),
        new Lazy<>(() -> Scheduler.incremental(program, lowered.derivatives(), limits)),
        new Lazy<>(() -> Scheduler.vector(program, forLoops.get(), declaration, limits)));
  }
}
