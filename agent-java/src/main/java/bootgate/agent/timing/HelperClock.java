package bootgate.agent.timing;

import java.lang.management.ManagementFactory;
import java.lang.management.ThreadMXBean;
import java.util.HashMap;
import java.util.Map;
import java.util.concurrent.locks.LockSupport;

/**
 * The CPU time of the service's other threads while the startup thread waits on a future, a latch
 * or a lock. Such a wait stretches with the machine's load, which one for a timer or a socket does
 * not. The JVM does not list its compiler and collector threads, so they do not count.
 */
public final class HelperClock {
  private final ThreadMXBean threads = ManagementFactory.getThreadMXBean();
  private final Timeline startup;

  /** The span that waited at the last reading, and each thread's CPU time then. */
  private Span waiter;

  private Map<Long, Long> cpuByThread;

  public HelperClock(Timeline startup) {
    this.startup = startup;
  }

  /** One other thread calls this often. Only the time between two readings of one wait counts. */
  public void read() {
    Span span = awaitsThread() && threads.isThreadCpuTimeSupported() ? startup.current() : null;
    Map<Long, Long> now = span == null ? null : cpuOfHelpers();
    if (span != null && span == waiter) {
      long nanos = 0;
      for (Map.Entry<Long, Long> helper : now.entrySet()) {
        Long before = cpuByThread.get(helper.getKey());
        nanos += Math.max(0, helper.getValue() - (before == null ? 0 : before));
      }
      span.helperCpu += nanos;
      span.changed = true;
    }
    waiter = span;
    cpuByThread = now;
  }

  /** A sleep has a timeout too, but nothing that it waits on. */
  private boolean awaitsThread() {
    Thread.State state = startup.thread().getState();
    return state == Thread.State.WAITING
        || state == Thread.State.BLOCKED
        || state == Thread.State.TIMED_WAITING && LockSupport.getBlocker(startup.thread()) != null;
  }

  private Map<Long, Long> cpuOfHelpers() {
    Map<Long, Long> cpu = new HashMap<>();
    for (long id : threads.getAllThreadIds()) {
      if (id != startup.thread().getId() && id != Thread.currentThread().getId()) {
        cpu.put(id, Math.max(0, threads.getThreadCpuTime(id)));
      }
    }
    return cpu;
  }
}
