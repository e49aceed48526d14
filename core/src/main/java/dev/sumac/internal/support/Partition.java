package dev.sumac.internal.support;

/** Consecutive runs of numbers, given by where each starts and then where the last ends. */
public final class Partition {
  private Partition() {}

  /** The run that holds a number, found at once if it is the one guessed. */
  public static int find(int[] starts, int number, int guess) {
    return number >= starts[guess] && number < starts[guess + 1] ? guess : find(starts, number);
  }

  /** The run that holds a number. Runs may be empty. */
  public static int find(int[] starts, int number) {
    int low = 0;
    int high = starts.length - 1;
    while (high - low > 1) {
      int middle = (low + high) >>> 1;
      if (starts[middle] <= number) {
        low = middle;
      } else {
        high = middle;
      }
    }
    return low;
  }
}
