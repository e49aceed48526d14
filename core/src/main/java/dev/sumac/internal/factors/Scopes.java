package dev.sumac.internal.factors;

import java.util.Arrays;

/** Small sets of variable indices, held in arrays. */
public final class Scopes {
  public static final int[] EMPTY = {};

  private Scopes() {}

  public static boolean contains(int[] scope, int variable) {
    for (int v : scope) {
      if (v == variable) {
        return true;
      }
    }
    return false;
  }

  /** All of {@code a}, then the rest of {@code b}. */
  public static int[] union(int[] a, int[] b) {
    int[] union = Arrays.copyOf(a, a.length + b.length);
    int count = a.length;
    for (int v : b) {
      if (!contains(a, v)) {
        union[count++] = v;
      }
    }
    return Arrays.copyOf(union, count);
  }

  public static int[] without(int[] scope, int[] removed) {
    int[] rest = new int[scope.length];
    int count = 0;
    for (int v : scope) {
      if (!contains(removed, v)) {
        rest[count++] = v;
      }
    }
    return Arrays.copyOf(rest, count);
  }

  /** The number of joint states, as a double since it may pass any integer. */
  public static double cells(int[] scope, int[] sizes) {
    double cells = 1;
    for (int v : scope) {
      cells *= sizes[v];
    }
    return cells;
  }

  /** The stride of a variable in a table whose last variable varies fastest; 0 if it is absent. */
  public static int stride(int[] scope, int[] sizes, int variable) {
    int stride = 1;
    for (int i = scope.length - 1; i >= 0; i--) {
      if (scope[i] == variable) {
        return stride;
      }
      stride *= sizes[scope[i]];
    }
    return 0;
  }

  /** 0, 1, and so on below {@code count}. */
  public static int[] upTo(int count) {
    int[] values = new int[count];
    for (int i = 0; i < count; i++) {
      values[i] = i;
    }
    return values;
  }
}
