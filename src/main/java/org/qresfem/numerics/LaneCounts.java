package org.qresfem.numerics;

/**
 * For each of the 64 bits of a word, the number of added words that have it set. Words are held
 * back and then added in pairs by carry-save adders, which costs a few operations for each.
 */
public final class LaneCounts {
  private static final int HELD = 128;

  private final long[] held = new long[HELD + 1];

  /** The binary digits of the counts, from the lowest. */
  private final long[] digits = new long[Integer.SIZE];

  private int size;
  private int length;

  /** Adds a word. */
  public void add(long word) {
    held[size] = word;
    if (++size == HELD) {
      carry();
    }
  }

  /** The count of one bit, which must be below 2³¹. */
  public int count(int lane) {
    carry();
    int count = 0;
    for (int k = 0; k < length; k++) {
      count |= (int) (digits[k] >>> lane & 1) << k;
    }
    return count;
  }

  private void carry() {
    long[] words = held;
    int count = size;
    for (int k = 0; count > 1 || (count == 1 && words[0] != 0); k++) {
      words[count] = 0;
      count = (count + 1) / 2;
      long digit = digits[k];
      for (int i = 0; i < count; i++) {
        long first = words[2 * i];
        long second = words[2 * i + 1];
        long half = digit ^ first;
        words[i] = (digit & first) | (half & second);
        digit = half ^ second;
      }
      digits[k] = digit;
      length = Math.max(length, k + 1);
    }
    size = 0;
  }
}
