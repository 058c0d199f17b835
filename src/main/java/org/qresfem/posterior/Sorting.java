package org.qresfem.posterior;

import java.util.Arrays;
import org.apache.commons.math3.util.KthSelector;

/**
 * Orders draws by position. The JDK sorts positions only when they are boxed, which would cost more
 * than all the rest of a summary; {@code SortingBenchmark} compares the two.
 */
final class Sorting {
  private static final int PASSES = 3;
  private static final int INDEX_BITS = 31;
  private static final int SAMPLED_EVERY = 16;
  private static final int SHORT = 48;

  private Sorting() {}

  /** The positions of the values from the least to the greatest; equal values keep their order. */
  static int[] order(double[] values) {
    long[] keys = new long[values.length];
    int[] order = new int[values.length];
    for (int i = 0; i < keys.length; i++) {
      // Adding zero merges −0 with 0; flipping the negatives makes the bits sort as the values do.
      long bits = Double.doubleToRawLongBits(values[i] + 0.0);
      keys[i] = bits ^ ((bits >> 63) & Long.MAX_VALUE);
      order[i] = i;
    }
    sort(keys, order, 0, order.length);
    return order;
  }

  /**
   * The end of that order: the positions of so many of the greatest values, of which none is NaN.
   */
  static int[] greatest(double[] values, int count) {
    // A sample shows a floor that, most likely, a few more than that many reach.
    double expected = (double) count / SAMPLED_EVERY;
    int[] found = reaching(values, floor(values, (int) (expected + 2 * Math.sqrt(expected) + 2)));
    found = found.length < count ? reaching(values, Double.NEGATIVE_INFINITY) : found;
    double[] high = new double[found.length];
    for (int i = 0; i < high.length; i++) {
      high[i] = values[found[i]];
    }
    int[] order = order(high);
    int[] greatest = new int[count];
    for (int i = 0; i < count; i++) {
      greatest[i] = found[order[order.length - count + i]];
    }
    return greatest;
  }

  /** The least of so many of the greatest values of the sample; −∞ if it has fewer. */
  private static double floor(double[] values, int count) {
    double[] top = new double[count];
    Arrays.fill(top, Double.NEGATIVE_INFINITY);
    for (int i = 0; i < values.length; i += SAMPLED_EVERY) {
      double value = values[i];
      if (value > top[0]) {
        int place = 0;
        for (; place + 1 < count && top[place + 1] < value; place++) {
          top[place] = top[place + 1];
        }
        top[place] = value;
      }
    }
    return top[0];
  }

  private static int[] reaching(double[] values, double floor) {
    int[] found = new int[values.length / 4 + 1];
    int count = 0;
    for (int i = 0; i < values.length; i++) {
      if (values[i] >= floor) {
        found = count < found.length ? found : Arrays.copyOf(found, values.length);
        found[count++] = i;
      }
    }
    return Arrays.copyOf(found, count);
  }

  /** The value that would stand at a position if the values were sorted. */
  static double select(double[] values, int position) {
    return new KthSelector().select(values.clone(), null, position);
  }

  /** A radix sort on the leading bits of the keys' range, repeated wherever those bits tie. */
  private static void sort(long[] keys, int[] order, int from, int to) {
    if (to - from <= SHORT) {
      insert(keys, order, from, to);
      return;
    }
    long least = Long.MAX_VALUE;
    long most = Long.MIN_VALUE;
    for (int i = from; i < to; i++) {
      least = Math.min(least, keys[order[i]]);
      most = Math.max(most, keys[order[i]]);
    }
    if (least == most) {
      return;
    }
    int digit = to - from > 2000 ? 11 : to - from > 250 ? 8 : 6;
    int dropped = Math.max(0, Long.SIZE - Long.numberOfLeadingZeros(most - least) - PASSES * digit);
    long[] packed = new long[to - from];
    for (int i = from; i < to; i++) {
      packed[i - from] = ((keys[order[i]] - least) >>> dropped << INDEX_BITS) | order[i];
    }
    long[] spare = new long[packed.length];
    for (int pass = 0; pass < PASSES; pass++) {
      distribute(packed, spare, INDEX_BITS + pass * digit, digit);
      long[] held = packed;
      packed = spare;
      spare = held;
    }
    int run = 0;
    for (int i = 0; i < packed.length; i++) {
      order[from + i] = (int) (packed[i] & ((1L << INDEX_BITS) - 1));
      if (i + 1 == packed.length || (packed[i] ^ packed[i + 1]) >>> INDEX_BITS != 0) {
        if (i > run) {
          sort(keys, order, from + run, from + i + 1);
        }
        run = i + 1;
      }
    }
  }

  private static void distribute(long[] source, long[] target, int shift, int bits) {
    int mask = (1 << bits) - 1;
    int[] next = new int[mask + 2];
    for (long item : source) {
      next[((int) (item >>> shift) & mask) + 1]++;
    }
    for (int digit = 1; digit <= mask; digit++) {
      next[digit] += next[digit - 1];
    }
    for (long item : source) {
      target[next[(int) (item >>> shift) & mask]++] = item;
    }
  }

  private static void insert(long[] keys, int[] order, int from, int to) {
    for (int i = from + 1; i < to; i++) {
      int moving = order[i];
      int j = i;
      for (; j > from && keys[order[j - 1]] > keys[moving]; j--) {
        order[j] = order[j - 1];
      }
      order[j] = moving;
    }
  }
}
