package org.qresfem.support;

import java.util.List;
import java.util.concurrent.CompletableFuture;
import java.util.concurrent.CompletionException;
import java.util.concurrent.ForkJoinPool;
import java.util.concurrent.atomic.AtomicInteger;
import java.util.concurrent.atomic.AtomicReferenceArray;
import java.util.function.Function;
import java.util.function.IntFunction;
import java.util.stream.IntStream;
import org.qresfem.Progress;

/**
 * Runs independent tasks on the caller's fork-join pool, or the common one. Results keep their
 * order, and of several failures the first by position is thrown, so nothing depends on the number
 * of threads. Calls may nest.
 */
public final class Parallel {
  private Parallel() {}

  /** Runs work, and all that it runs through this class, on a pool of its own. */
  public static void on(int threads, Runnable work) {
    ForkJoinPool pool = new ForkJoinPool(threads);
    try {
      CompletableFuture.runAsync(work, pool).join();
    } catch (CompletionException e) {
      if (e.getCause() instanceof Error error) {
        throw error;
      }
      throw e.getCause() instanceof RuntimeException failure ? failure : e;
    } finally {
      pool.shutdown();
    }
  }

  /** Applies a task to every item. */
  public static <T, R> List<R> map(List<T> items, Function<? super T, ? extends R> task) {
    return map(items.size(), i -> task.apply(items.get(i)));
  }

  /** Applies a task to 0, 1, … count − 1 and reports each one that finishes. */
  public static <R> List<R> map(
      int count, String label, Progress progress, IntFunction<? extends R> task) {
    AtomicInteger done = new AtomicInteger();
    progress.update(label, 0, count);
    return map(
        count,
        i -> {
          R result = task.apply(i);
          progress.update(label, done.incrementAndGet(), count);
          return result;
        });
  }

  /** Applies a task to 0, 1, … count − 1. */
  public static <R> List<R> map(int count, IntFunction<? extends R> task) {
    AtomicReferenceArray<R> results = new AtomicReferenceArray<>(count);
    RuntimeException[] failures = new RuntimeException[count];
    AtomicInteger firstFailure = new AtomicInteger(count);
    IntStream.range(0, count)
        .parallel()
        .forEach(
            i -> {
              try {
                if (i < firstFailure.get()) {
                  results.set(i, task.apply(i));
                }
              } catch (RuntimeException e) {
                failures[i] = e;
                firstFailure.accumulateAndGet(i, Math::min);
              }
            });
    if (firstFailure.get() < count) {
      throw failures[firstFailure.get()];
    }
    return IntStream.range(0, count).mapToObj(results::get).toList();
  }
}
