package dev.sumac.internal.stored;

import dev.sumac.internal.kernels.CodeSupply;
import dev.sumac.internal.kernels.KernelLoader;
import dev.sumac.internal.kernels.LinkedSchedule;
import dev.sumac.internal.program.Purpose;
import dev.sumac.internal.program.Schedule;
import dev.sumac.internal.support.Lazy;
import dev.sumac.runtime.Kernel;
import java.io.IOException;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Optional;
import java.util.function.Supplier;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/**
 * The schedules of a model jar, and their kernels. Format 1 has three for sums. Each of the others
 * is a section of the data, which is read only when it is needed:
 *
 * <pre>
 * tag                      contents
 * REACH {1, 4}             the part for a maximum over the variables 1 and 4
 * REACH {} strips          the variant with strips of the part for sums, or likewise for a maximum
 * </pre>
 */
public final class StoredCode implements CodeSupply {
  private static final String STRIPS = " strips";

  /** The parts of format 1, in its order. */
  private static final List<Purpose> FIRST_PARTS =
      Stream.of(Purpose.Reach.WHOLE, Purpose.Reach.BLOCK, Purpose.Reach.LANES)
          .map(Purpose::sums)
          .toList();

  /** A class of a jar, by its name with dots. */
  public record ClassFile(String name, byte[] bytes) {
    /** Its path in the jar. */
    public String path() {
      return ModelFiles.pathOf(name, ".class");
    }
  }

  /**
   * A schedule and its kernels, some of which other parts may have too.
   *
   * @param strips its variant with SIMD inside tables, which has only the further kernels
   */
  public record Part(Schedule schedule, List<ClassFile> kernels, @Nullable Part strips) {}

  /** A part as it is read: its kernels are at hand, and its schedule may still be bytes. */
  private record Entry(List<ClassFile> kernels, Supplier<Schedule> schedule) {}

  private final double[] constants;
  private final Map<String, Entry> entries = new HashMap<>();
  private final Map<String, ClassFile> classes = new HashMap<>();
  private final Map<String, Kernel> loaded = new HashMap<>();
  private final KernelLoader loader = new KernelLoader();

  /** Reads the parts of format 1. */
  StoredCode(double[] constants, ByteReader in, ModelFiles files) throws IOException {
    this.constants = constants;
    for (Purpose first : FIRST_PARTS) {
      Schedule schedule = ProgramCodec.readSchedule(in);
      entries.put(tag(first), new Entry(readKernels(in, files), () -> schedule));
    }
  }

  /** Takes those of the sections that hold a part. */
  void addSections(Map<String, ByteReader> sections, ModelFiles files) throws IOException {
    for (Map.Entry<String, ByteReader> section : sections.entrySet()) {
      for (Purpose.Reach reach : Purpose.Reach.values()) {
        if (section.getKey().startsWith(reach + " {")) {
          ByteReader in = section.getValue();
          List<ClassFile> kernels = readKernels(in, files);
          entries.put(section.getKey(), new Entry(kernels, new Lazy<>(in.rest(StoredCode::read))));
        }
      }
    }
  }

  /** Writes the parts of format 1. */
  static void writeSums(Map<Purpose, Part> parts, ByteWriter out) {
    for (Purpose first : FIRST_PARTS) {
      Part part = Objects.requireNonNull(parts.get(first));
      ProgramCodec.write(part.schedule, out);
      writeKernels(part, out);
    }
  }

  /** Writes the others. */
  static void writeSections(Map<Purpose, Part> parts, ByteWriter out) {
    parts.forEach(
        (purpose, part) -> {
          if (!FIRST_PARTS.contains(purpose)) {
            writeSection(tag(purpose), part, out);
          }
          if (part.strips != null) {
            writeSection(tag(purpose) + STRIPS, part.strips, out);
          }
        });
  }

  private static void writeSection(String tag, Part part, ByteWriter out) {
    out.putSection(
        tag,
        () -> {
          writeKernels(part, out);
          out.putDoubles(part.schedule.constants());
          ProgramCodec.write(part.schedule, out);
        });
  }

  private static Schedule read(ByteReader in) {
    double[] more = in.getDoubles();
    Schedule calls = ProgramCodec.readSchedule(in);
    return new Schedule(calls.upward(), calls.downward(), calls.warmUp(), calls.starts(), more);
  }

  private static void writeKernels(Part part, ByteWriter out) {
    out.putInt(part.kernels.size());
    for (ClassFile kernel : part.kernels) {
      out.putText(kernel.name);
      out.putInt(ModelFiles.checksum(kernel.bytes));
    }
  }

  private List<ClassFile> readKernels(ByteReader in, ModelFiles files) throws IOException {
    List<ClassFile> kernels = new ArrayList<>();
    for (int left = in.getInt(); left > 0; left--) {
      String name = in.getText();
      int checksum = in.getInt();
      ClassFile kernel = classes.get(name);
      if (kernel == null) {
        kernel = new ClassFile(name, files.kernel(name, checksum));
        classes.put(name, kernel);
      }
      kernels.add(kernel);
    }
    return kernels;
  }

  private static String tag(Purpose purpose) {
    return purpose.reach() + " " + purpose.maximized();
  }

  @Override
  public Optional<LinkedSchedule> link(Purpose purpose) {
    Entry entry = entries.get(tag(purpose));
    if (entry == null || entry.schedule.get().isEmpty()) {
      return Optional.empty();
    }
    Supplier<Optional<LinkedSchedule.Variant>> strips =
        () ->
            Optional.ofNullable(entries.get(tag(purpose) + STRIPS))
                .map(other -> new LinkedSchedule.Variant(other.schedule.get(), load(other)));
    return Optional.of(new LinkedSchedule(entry.schedule.get(), load(entry), constants, strips));
  }

  private synchronized List<Kernel> load(Entry entry) {
    List<Kernel> kernels = new ArrayList<>();
    for (ClassFile file : entry.kernels) {
      kernels.add(loaded.computeIfAbsent(file.name, name -> loader.define(file.bytes)));
    }
    return kernels;
  }
}
