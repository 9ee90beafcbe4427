package bootgate.agent.timing;

import java.lang.management.GarbageCollectorMXBean;
import java.lang.management.ManagementFactory;
import java.lang.management.ThreadMXBean;
import java.util.ArrayList;
import java.util.List;

/** One thread's clocks and counters, read as one snapshot. Times are nanoseconds. */
public final class Clocks {
  /** A slower reading was probably preempted, and would show false waiting. */
  private static final long SNAPSHOT_LIMIT = 200_000;

  /** A thread that was off its processor for less than this has not been queued or paused. */
  private static final long OFF_CPU_LIMIT = 100_000;

  /** So soon after a reading, the thread is taken to have run all along, which spares a syscall. */
  private static final long FRESH_LIMIT = 300_000;

  private static final int ATTEMPTS = 4;
  private static final long NANOS_PER_MILLI = 1_000_000;

  private static final ThreadMXBean THREADS = ManagementFactory.getThreadMXBean();
  private static final boolean COUNTS_BYTES = countsBytes();
  private static final GarbageCollectorMXBean[] PAUSES = pauseCollectors();
  private static volatile long origin = jvmStart();

  long wall;
  long cpu;
  long queue;
  long gc;
  long bytes;
  long trips;

  /**
   * Time off the processor inside {@link #read}. Asking Linux for the CPU time ends a time slice
   * that is used up, so on a busy machine most of the thread's queueing starts there.
   */
  long preempted;

  private final long threadId = Thread.currentThread().getId();
  private final ProcFile schedstat = new ProcFile("schedstat");
  private final ProcFile io = new ProcFile("io");
  private long freshUntil;
  private long switches;
  private long writes;
  private long offCpuAtFullRead = Long.MIN_VALUE / 2;

  /** Wall time since JVM start, less what {@link #leaveOut} took away. */
  public static long sinceStart() {
    return System.nanoTime() - origin;
  }

  /** Takes time that the agent spent with the clock stopped off the wall clock. */
  public static void leaveOut(long nanos) {
    origin += nanos;
  }

  public static boolean hasAllocationCounter() {
    return COUNTS_BYTES;
  }

  boolean hasSchedulerClock() {
    return switches > 0;
  }

  /** Only the thread that made this object may call it. */
  void read() {
    long now = sinceStart();
    if (now < freshUntil) {
      cpu += now - wall;
      wall = now;
    } else {
      readTimes();
      freshUntil = wall + FRESH_LIMIT;
    }
    readBytes();
  }

  private void readTimes() {
    for (int attempt = 0; attempt < ATTEMPTS; attempt++) {
      long offCpu = wall - cpu;
      wall = sinceStart();
      cpu = Math.max(cpu, ownCpu());
      if (attempt > 0) {
        preempted += Math.max(0, wall - cpu - offCpu);
      }
      if (Math.abs(wall - cpu - offCpuAtFullRead) > OFF_CPU_LIMIT || attempt > 0) {
        offCpuAtFullRead = wall - cpu;
        readScheduler();
        gc = pauseTime();
      }
      if (sinceStart() - wall < SNAPSHOT_LIMIT) {
        break;
      }
    }
  }

  /**
   * For a thread that will not reach another boundary: its files and counters answer any reader.
   */
  void readFromOutside(long at) {
    wall = Math.max(wall, at);
    if (THREADS.isThreadCpuTimeSupported()) {
      cpu = Math.max(cpu, THREADS.getThreadCpuTime(threadId));
    }
    readScheduler();
    gc = pauseTime();
    readBytes();
  }

  void close() {
    schedstat.close();
    io.close();
  }

  private void readBytes() {
    if (COUNTS_BYTES) {
      com.sun.management.ThreadMXBean threads = (com.sun.management.ThreadMXBean) THREADS;
      bytes = Math.max(bytes, threads.getThreadAllocatedBytes(threadId));
    }
  }

  private static long ownCpu() {
    try {
      return Math.max(0, THREADS.getCurrentThreadCpuTime());
    } catch (UnsupportedOperationException virtualThread) {
      return 0;
    }
  }

  /** A round trip to a server is a write and a spell off the processor; a log line is only one. */
  private void readScheduler() {
    schedstat.refresh();
    io.refresh();
    long switchesNow = schedstat.number(2);
    long writesNow = io.number(3);
    queue = schedstat.number(1);
    trips += Math.min(switchesNow - switches, writesNow - writes);
    switches = switchesNow;
    writes = writesNow;
  }

  private static long pauseTime() {
    long millis = 0;
    for (GarbageCollectorMXBean collector : PAUSES) {
      millis += Math.max(0, collector.getCollectionTime());
    }
    return millis * NANOS_PER_MILLI;
  }

  /** ZGC and Shenandoah report their concurrent cycles too, which pause nothing. */
  private static GarbageCollectorMXBean[] pauseCollectors() {
    List<GarbageCollectorMXBean> pauses = new ArrayList<>();
    for (GarbageCollectorMXBean collector : ManagementFactory.getGarbageCollectorMXBeans()) {
      if (!collector.getName().endsWith("Cycles")) {
        pauses.add(collector);
      }
    }
    return pauses.toArray(new GarbageCollectorMXBean[0]);
  }

  private static boolean countsBytes() {
    try {
      com.sun.management.ThreadMXBean threads = (com.sun.management.ThreadMXBean) THREADS;
      return threads.isThreadAllocatedMemorySupported() && threads.isThreadAllocatedMemoryEnabled();
    } catch (ClassCastException | LinkageError trimmedRuntime) {
      return false;
    }
  }

  private static long jvmStart() {
    long uptime = ManagementFactory.getRuntimeMXBean().getUptime();
    return System.nanoTime() - uptime * NANOS_PER_MILLI;
  }
}
