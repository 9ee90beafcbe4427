package bootgate.agent.timing;

import java.lang.management.ClassLoadingMXBean;
import java.lang.management.ManagementFactory;
import java.util.concurrent.atomic.AtomicLong;

/** The classes that no thread is known to have loaded: the JDK's, and most generated ones. */
final class ClassCounts {
  private static final AtomicLong ATTRIBUTED = new AtomicLong();

  private final ClassLoadingMXBean jvm = ManagementFactory.getClassLoadingMXBean();
  private long others;

  /** A thread has counted a class as its own. */
  static void attributed() {
    ATTRIBUTED.incrementAndGet();
  }

  /**
   * How many came since the last call. A class that is being loaded may be counted a call early.
   */
  long takeOthers() {
    long before = others;
    others = Math.max(others, jvm.getTotalLoadedClassCount() - ATTRIBUTED.get());
    return others - before;
  }
}
