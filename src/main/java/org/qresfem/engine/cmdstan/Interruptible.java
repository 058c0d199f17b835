package org.qresfem.engine.cmdstan;

import java.util.ArrayList;
import java.util.List;
import org.qresfem.ComputationException;

/**
 * Work that is under way. If the JVM shuts down meanwhile, as on Ctrl-C, all such work is stopped
 * and the piece that began last has the {@link Farewell}.
 */
final class Interruptible implements AutoCloseable {
  private static final List<Interruptible> OPEN = new ArrayList<>();
  private static boolean hooked;
  private static boolean shuttingDown;

  private final String farewell;
  private final Runnable stop;

  private Interruptible(String farewell, Runnable stop) {
    this.farewell = farewell;
    this.stop = stop;
  }

  static synchronized Interruptible begin(String farewell, Runnable stop) {
    if (!hooked) {
      hooked = true;
      try {
        Runtime.getRuntime().addShutdownHook(new Thread(Interruptible::onShutdown));
      } catch (IllegalStateException tooLate) {
        shuttingDown = true;
      }
    }
    if (shuttingDown) {
      throw new ComputationException("Interrupted.");
    }
    Interruptible work = new Interruptible(farewell, stop);
    OPEN.add(work);
    return work;
  }

  private static synchronized void onShutdown() {
    shuttingDown = true;
    if (OPEN.isEmpty()) {
      SpentRuns.discard();
    } else {
      OPEN.forEach(work -> work.stop.run());
      Farewell.say(OPEN.get(OPEN.size() - 1).farewell);
    }
  }

  private static synchronized void forget(Interruptible work) {
    OPEN.remove(work);
  }

  @Override
  public void close() {
    forget(this);
  }
}
