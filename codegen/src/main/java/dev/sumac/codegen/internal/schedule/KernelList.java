package dev.sumac.codegen.internal.schedule;

import dev.sumac.codegen.internal.emit.KernelSource;
import dev.sumac.internal.program.Schedule.Call;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;

/** The kernels of a schedule, by number. Loops that would have the same code get one number. */
final class KernelList {
  private final int first;
  private final List<KernelSource> sources = new ArrayList<>();
  private final Map<String, Integer> numbers = new HashMap<>();

  /** Numbers the kernels from this one on. */
  KernelList(int first) {
    this.first = first;
  }

  int number(KernelSource source) {
    int next = first + sources.size();
    Integer known =
        source instanceof KernelSource.Looping ? numbers.putIfAbsent(source.key(), next) : null;
    if (known != null) {
      return known;
    }
    sources.add(source);
    return next;
  }

  List<KernelSource> sources() {
    return sources;
  }

  /** A tiny call of each kernel; they must all be loops. */
  List<Call> warmUp() {
    List<Call> calls = new ArrayList<>();
    for (KernelSource source : sources) {
      calls.add(((KernelSource.Looping) source).warmUp(first + calls.size()));
    }
    return calls;
  }
}
