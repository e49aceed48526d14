package dev.sumac.benchmarks.release;

import java.nio.file.Path;

/** A model in one build of Sumac. Only the JDK's types pass, since each build has its own. */
public interface Build {
  /** What is timed. */
  enum Work {
    /** All marginals, one case a call. */
    SINGLE,
    /** All marginals, in batches on one thread. */
    BATCH,
    /** MPE, with the evidence and the answer by name. */
    MPE,
    /** The default search over the first 20 roots that no case observes, one case a call. */
    MAP,
    /** The same search as {@code sumac batch} runs it: many rows, on a model compiled for them. */
    MAP_BATCH
  }

  /** A call that does some cases, and the next call the next ones. */
  record Task(Runnable call, int cases) {}

  /** Numbers that must agree between builds, and states, which may differ where there is a tie. */
  record Results(double[] numbers, int[] states) {}

  /** Compiles a network file, for these cases. */
  void compile(Path network, int[][] cases, int batchRows);

  /** Loads a model jar in place of the model, for the same cases. */
  void load(Path jar);

  /** Writes the jar of the compiled network. */
  void writeJar(Path jar);

  /** Prepares some work, and waits for the vector code of batches. */
  Task task(Work work);

  /** The results of every kind of pass. */
  Results results();
}
