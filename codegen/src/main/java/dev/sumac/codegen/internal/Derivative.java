package dev.sumac.codegen.internal;

import dev.sumac.internal.Instruction;
import java.util.List;

/** The part of the downward pass that differentiates one block, into the slots from first on. */
record Derivative(int block, int first, int size, List<Instruction> instructions) {}
