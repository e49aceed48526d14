package dev.sumac.codegen.internal.link;

import dev.sumac.codegen.internal.emit.KernelClass;
import dev.sumac.codegen.internal.emit.KernelSource;
import dev.sumac.codegen.internal.lower.InstructionOrder;
import dev.sumac.codegen.internal.lower.ProgramBuilder;
import dev.sumac.codegen.internal.schedule.CodeLimits;
import dev.sumac.codegen.internal.schedule.Scheduler;
import dev.sumac.compiler.internal.circuit.Blocks;
import dev.sumac.compiler.internal.circuit.Circuit;
import dev.sumac.core.Model;
import dev.sumac.internal.engine.CompiledModel;
import dev.sumac.internal.kernels.KernelLoader;
import dev.sumac.internal.kernels.LinkedSchedule;
import dev.sumac.internal.program.Declaration;
import dev.sumac.internal.program.Program;
import dev.sumac.internal.program.Range;
import dev.sumac.internal.stored.StoredModel;
import dev.sumac.internal.stored.StoredModel.ClassFile;
import dev.sumac.internal.support.Lazy;
import dev.sumac.runtime.Kernel;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;

/**
 * A program, scheduled for whole passes and, once that is asked for, for incremental ones and for
 * SIMD lanes.
 */
public final class GeneratedCode {
  private static final String PACKAGE = "dev.sumac.generated.";

  /** There are only so many shared kernels, and they stay, compiled, for the next model. */
  private static final Map<String, Kernel> SHARED = new HashMap<>();

  private static final KernelLoader SHARED_LOADER = new KernelLoader();

  private final Declaration declaration;
  private final Range range;
  private final Program program;
  private final Scheduler.Result scalar;
  private final Lazy<Scheduler.Result> incremental;
  private final Lazy<Scheduler.Result> vector;

  /** Schedules a circuit, and keeps no hold on it. */
  public GeneratedCode(Circuit circuit, Blocks blocks, CodeLimits limits) {
    this(
        circuit.declaration(),
        circuit.range(),
        ProgramBuilder.build(circuit, blocks),
        blocks.count(),
        limits);
  }

  private GeneratedCode(
      Declaration declaration,
      Range range,
      ProgramBuilder.Result built,
      int blocks,
      CodeLimits limits) {
    Program program = built.program();
    this.declaration = declaration;
    this.range = range;
    this.program = program;
    incremental =
        new Lazy<>(() -> Scheduler.incremental(program, built.derivatives(), blocks, limits));
    Lazy<InstructionOrder> forLoops =
        new Lazy<>(() -> InstructionOrder.of(program).merged(program.slots()));
    scalar = Scheduler.scalar(program, forLoops, limits);
    vector = new Lazy<>(() -> Scheduler.vector(program, forLoops.get(), declaration, limits));
  }

  /** Generates the classes and loads them. */
  public Model load() {
    // The model must not hold this object, and with it the sources of its scalar kernels.
    Lazy<Scheduler.Result> blocks = incremental;
    Lazy<Scheduler.Result> lanes = vector;
    return new CompiledModel(
        declaration,
        range,
        program,
        link(scalar),
        () -> link(blocks.get()),
        () -> link(lanes.get()));
  }

  /** Generates the classes, with names that begin with a prefix. */
  public StoredModel store(String prefix) {
    return new StoredModel(
        declaration,
        range,
        program,
        store(scalar, prefix),
        store(incremental.get(), prefix + "Incremental"),
        store(vector.get(), prefix));
  }

  private static StoredModel.Part store(Scheduler.Result scheduled, String prefix) {
    List<ClassFile> classes = new ArrayList<>();
    for (KernelSource source : scheduled.kernels()) {
      String name = prefix + name(source, classes.size());
      classes.add(new ClassFile(name, KernelClass.generate(source, name)));
    }
    return new StoredModel.Part(scheduled.schedule(), classes);
  }

  private static LinkedSchedule link(Scheduler.Result scheduled) {
    KernelLoader loader = new KernelLoader();
    List<Kernel> kernels = new ArrayList<>();
    for (KernelSource source : scheduled.kernels()) {
      kernels.add(source.isShared() ? shared(source) : define(loader, source, kernels.size()));
    }
    return new LinkedSchedule(scheduled.schedule(), kernels);
  }

  private static synchronized Kernel shared(KernelSource source) {
    Kernel kernel = SHARED.get(source.name());
    if (kernel == null) {
      kernel = define(SHARED_LOADER, source, 0);
      SHARED.put(source.name(), kernel);
    }
    return kernel;
  }

  private static Kernel define(KernelLoader loader, KernelSource source, int number) {
    return loader.define(KernelClass.generate(source, PACKAGE + name(source, number)));
  }

  private static String name(KernelSource source, int number) {
    return source.isShared() ? source.name() : source.name() + "_" + number;
  }
}
