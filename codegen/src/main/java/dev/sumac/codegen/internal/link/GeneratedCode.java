package dev.sumac.codegen.internal.link;

import dev.sumac.codegen.internal.emit.KernelClass;
import dev.sumac.codegen.internal.emit.KernelSource;
import dev.sumac.codegen.internal.schedule.Scheduler;
import dev.sumac.codegen.internal.schedule.Schedules;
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

/** The last stage: emits a class for each kernel of a program's schedules, to load or to store. */
public final class GeneratedCode {
  private static final String PACKAGE = "dev.sumac.generated.";

  /** There are only so many shared kernels, and they stay, compiled, for the next model. */
  private static final Map<String, Kernel> SHARED = new HashMap<>();

  private static final KernelLoader SHARED_LOADER = new KernelLoader();

  private final Declaration declaration;
  private final Range range;
  private final Program program;
  private final Schedules schedules;

  /** Generates nothing yet, since classes in memory and in a jar have different names. */
  public GeneratedCode(Declaration declaration, Range range, Program program, Schedules schedules) {
    this.declaration = declaration;
    this.range = range;
    this.program = program;
    this.schedules = schedules;
  }

  /** Generates the classes and loads them. */
  public Model load() {
    // The model must not hold this object, and with it the sources of its scalar kernels.
    Lazy<Scheduler.Result> blocks = schedules.incremental();
    Lazy<Scheduler.Result> lanes = schedules.vector();
    return new CompiledModel(
        declaration,
        range,
        program,
        link(schedules.scalar()),
        () -> link(blocks.get()),
        () -> link(lanes.get()));
  }

  /** Generates the classes, with names that begin with a prefix. */
  public StoredModel store(String prefix) {
    return new StoredModel(
        declaration,
        range,
        program,
        store(schedules.scalar(), prefix),
        store(schedules.incremental().get(), prefix + "Incremental"),
        store(schedules.vector().get(), prefix));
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
