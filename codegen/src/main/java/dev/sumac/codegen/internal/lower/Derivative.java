package dev.sumac.codegen.internal.lower;

import dev.sumac.internal.program.Instruction;
import java.util.List;

/** The part of the downward pass that differentiates one block, into the slots from first on. */
public record Derivative(int block, int first, int size, List<Instruction> instructions) {}
