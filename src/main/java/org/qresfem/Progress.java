package org.qresfem;

/** Hears how long work is going. It may be called from any thread. */
@FunctionalInterface
public interface Progress {
  /** Ignores every update. */
  Progress NONE = (task, done, total) -> {};

  /** Says that {@code done} of the {@code total} steps of a task are finished. */
  void update(String task, long done, long total);
}
