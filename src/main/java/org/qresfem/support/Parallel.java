package org.qresfem.support;

import java.util.ArrayDeque;
import java.util.ArrayList;
import java.util.Collections;
import java.util.Deque;
import java.util.List;
import java.util.concurrent.CompletableFuture;
import java.util.concurrent.CompletionException;
import java.util.concurrent.ForkJoinPool;
import java.util.concurrent.ForkJoinTask;
import java.util.concurrent.atomic.AtomicInteger;
import java.util.concurrent.atomic.AtomicReferenceArray;
import java.util.function.Function;
import java.util.function.IntFunction;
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

  /** Runs two pieces of work, side by side if a thread is free. */
  public static void both(Runnable first, Runnable second) {
    map(
        2,
        i -> {
          (i == 0 ? first : second).run();
          return i;
        });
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
    Batch<R> batch = new Batch<>(count, task);
    ForkJoinPool pool = ForkJoinTask.getPool();
    int helpers =
        pool == null ? ForkJoinPool.getCommonPoolParallelism() : pool.getParallelism() - 1;
    Deque<ForkJoinTask<?>> forked = new ArrayDeque<>();
    while (forked.size() < Math.min(helpers, count - 1)) {
      forked.push(ForkJoinTask.adapt(batch).fork());
    }
    batch.run();
    while (!forked.isEmpty()) {
      forked.pop().join();
    }
    return batch.results();
  }

  /** Each thread that runs it takes the next task, so that none waits while tasks are left. */
  private static final class Batch<R> implements Runnable {
    private final IntFunction<? extends R> task;
    private final AtomicInteger next = new AtomicInteger();
    private final AtomicReferenceArray<R> results;
    private final AtomicReferenceArray<Throwable> failures;

    Batch(int count, IntFunction<? extends R> task) {
      this.task = task;
      results = new AtomicReferenceArray<>(count);
      failures = new AtomicReferenceArray<>(count);
    }

    @Override
    public void run() {
      for (int i = next.getAndIncrement(); i < results.length(); i = next.getAndIncrement()) {
        try {
          results.lazySet(i, task.apply(i));
        } catch (RuntimeException | Error failure) {
          failures.set(i, failure);
          next.set(results.length());
        }
      }
    }

    List<R> results() {
      List<R> all = new ArrayList<>(results.length());
      for (int i = 0; i < results.length(); i++) {
        if (failures.get(i) instanceof RuntimeException failure) {
          throw failure;
        }
        if (failures.get(i) instanceof Error error) {
          throw error;
        }
        all.add(results.get(i));
      }
      return Collections.unmodifiableList(all);
    }
  }
}
