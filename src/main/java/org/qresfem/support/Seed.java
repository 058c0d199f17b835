package org.qresfem.support;

import java.util.SplittableRandom;
import org.apache.commons.math3.random.AbstractRandomGenerator;
import org.apache.commons.math3.random.RandomGenerator;

/**
 * A node in a tree of random streams. Each piece of work takes a child by name or number, so its
 * random numbers depend on neither call order nor thread count.
 */
public record Seed(long value) {
  /** The stream for a named piece of work. */
  public Seed child(String name) {
    Seed seed = this;
    for (int i = 0; i < name.length(); i++) {
      seed = seed.child(name.charAt(i));
    }
    return seed.child(-1);
  }

  /** The stream for a numbered piece of work. */
  public Seed child(long index) {
    long parent = new SplittableRandom(value).nextLong();
    return new Seed(new SplittableRandom(parent ^ index).nextLong());
  }

  /** A new generator at the start of this stream, for one thread. */
  public RandomGenerator generator() {
    return new Generator(value);
  }

  /** Hands the JDK's SplitMix generator to Commons Math, whose own are slow to seed and to run. */
  private static final class Generator extends AbstractRandomGenerator {
    private SplittableRandom source;

    Generator(long seed) {
      source = new SplittableRandom(seed);
    }

    @Override
    public void setSeed(long seed) {
      source = new SplittableRandom(seed);
      clear();
    }

    @Override
    public double nextDouble() {
      return (source.nextLong() >>> 11) * 0x1.0p-53;
    }

    @Override
    public int nextInt(int bound) {
      return source.nextInt(bound);
    }

    @Override
    public long nextLong() {
      return source.nextLong();
    }
  }
}
