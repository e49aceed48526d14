package dev.sumac.codegen.internal.link;

import dev.sumac.codegen.internal.emit.KernelClass;
import dev.sumac.codegen.internal.emit.KernelSource;
import dev.sumac.codegen.internal.emit.StraightKernel;
import dev.sumac.codegen.internal.schedule.Scheduler;
import dev.sumac.core.Model;
import dev.sumac.internal.engine.CompiledModel;
import dev.sumac.internal.kernels.CodeSupply;
import dev.sumac.internal.kernels.KernelLoader;
import dev.sumac.internal.kernels.LinkedSchedule;
import dev.sumac.internal.program.Declaration;
import dev.sumac.internal.program.Program;
import dev.sumac.internal.program.Purpose;
import dev.sumac.internal.program.Range;
import dev.sumac.internal.stored.StoredCode;
import dev.sumac.internal.stored.StoredCode.ClassFile;
import dev.sumac.internal.stored.StoredModel;
import dev.sumac.runtime.Kernel;
import java.util.ArrayList;
import java.util.BitSet;
import java.util.Collection;
import java.util.HashMap;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Optional;
import java.util.function.Supplier;

/** The last stage: emits a class for each kernel of a program's schedules, to load or to store. */
public final class GeneratedCode {
  private static final String PACKAGE = "dev.sumac.generated.";

  /** There are only so many shared kernels, and they stay, compiled, for the next model. */
  private static final Map<String, Kernel> SHARED = new HashMap<>();

  private static final KernelLoader SHARED_LOADER = new KernelLoader();

  private final Declaration declaration;
  private final Range range;
  private final Program program;
  private final Scheduler scheduler;

  /** Generates nothing yet, since classes in memory and in a jar have different names. */
  public GeneratedCode(Declaration declaration, Range range, Program program, Scheduler scheduler) {
    this.declaration = declaration;
    this.range = range;
    this.program = program;
    this.scheduler = scheduler;
  }

  /** A model that generates and loads each schedule's classes when it first needs them. */
  public Model load() {
    return new CompiledModel(declaration, range, program, new Linker());
  }

  /**
   * Generates the classes for sums and for some maxima.
   *
   * @param prefix begins the names of the classes
   */
  public StoredModel store(String prefix, Collection<BitSet> maxima) {
    Map<String, ClassFile> known = new HashMap<>();
    Map<Purpose, StoredCode.Part> parts = new LinkedHashMap<>();
    List<BitSet> sets = new ArrayList<>(List.of(new BitSet()));
    sets.addAll(maxima);
    for (BitSet maximized : sets) {
      for (Purpose.Reach reach :
          List.of(Purpose.Reach.WHOLE, Purpose.Reach.BLOCK, Purpose.Reach.LANES)) {
        parts.computeIfAbsent(
            new Purpose(reach, maximized),
            purpose -> store(scheduler.schedule(purpose), prefix, known));
      }
    }
    Purpose scaled = Purpose.sums(Purpose.Reach.SCALED_BLOCK);
    StoredCode.Part byBlock = Objects.requireNonNull(parts.get(Purpose.sums(Purpose.Reach.BLOCK)));
    parts.put(
        scaled,
        byBlock.schedule().isEmpty() ? store(scheduler.schedule(scaled), prefix, known) : byBlock);
    return new StoredModel(declaration, range, program, parts);
  }

  private static StoredCode.Part store(
      Scheduler.Result scheduled, String prefix, Map<String, ClassFile> known) {
    List<ClassFile> classes = new ArrayList<>();
    for (KernelSource source : scheduled.kernels()) {
      String name = prefix + name(source, known.size());
      classes.add(
          known.computeIfAbsent(
              key(source, known.size()),
              key -> new ClassFile(name, KernelClass.generate(source, name))));
    }
    return new StoredCode.Part(
        scheduled.schedule(),
        classes,
        scheduled.strips().get().map(strips -> store(strips, prefix, known)).orElse(null));
  }

  /** The code of one model in memory. Its schedules share the loops that are tailored to it. */
  private final class Linker implements CodeSupply {
    private final Map<String, Kernel> tailored = new HashMap<>();
    private final KernelLoader loader = new KernelLoader();

    @Override
    public Optional<LinkedSchedule> link(Purpose purpose) {
      Scheduler.Result scheduled = scheduler.schedule(purpose);
      // The model must not hold the sources of the kernels.
      Supplier<Optional<Scheduler.Result>> strips = scheduled.strips();
      return scheduled.schedule().isEmpty()
          ? Optional.empty()
          : Optional.of(
              new LinkedSchedule(
                  scheduled.schedule(),
                  kernels(scheduled),
                  program.constants(),
                  () ->
                      strips.get().map(s -> new LinkedSchedule.Variant(s.schedule(), kernels(s)))));
    }

    /** Straight-line kernels get a loader of their own, and go when their schedule does. */
    private List<Kernel> kernels(Scheduler.Result scheduled) {
      KernelLoader own = new KernelLoader();
      List<Kernel> kernels = new ArrayList<>();
      for (KernelSource source : scheduled.kernels()) {
        if (source instanceof StraightKernel) {
          kernels.add(define(own, source, kernels.size()));
        } else {
          kernels.add(
              source.isShared()
                  ? once(SHARED, SHARED_LOADER, source)
                  : once(tailored, loader, source));
        }
      }
      return kernels;
    }
  }

  private static Kernel once(Map<String, Kernel> known, KernelLoader loader, KernelSource source) {
    synchronized (loader) {
      int number = known.size();
      return known.computeIfAbsent(source.key(), key -> define(loader, source, number));
    }
  }

  private static Kernel define(KernelLoader loader, KernelSource source, int number) {
    return loader.define(KernelClass.generate(source, PACKAGE + name(source, number)));
  }

  private static String key(KernelSource source, int number) {
    return source instanceof StraightKernel ? name(source, number) : source.key();
  }

  private static String name(KernelSource source, int number) {
    return source.isShared() ? source.name() : source.name() + "_" + number;
  }
}
