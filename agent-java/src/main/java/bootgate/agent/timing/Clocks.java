package bootgate.agent.timing;

import java.io.IOException;
import java.io.RandomAccessFile;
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

  private final long threadId = Thread.currentThread().getId();
  private final byte[] buffer = new byte[80];
  private RandomAccessFile schedstat = openSchedstat();
  private long offCpuAtFullRead = Long.MIN_VALUE / 2;

  /** Wall time since JVM start, less what {@link #leaveOut} took away. */
  public static long sinceStart() {
    return System.nanoTime() - origin;
  }

  /** Takes time that the agent spent with the clock stopped off the wall clock. */
  public static void leaveOut(long nanos) {
    origin += nanos;
  }

  /** Another thread's CPU time, or a negative number. */
  static long cpuOf(Thread thread) {
    return THREADS.isThreadCpuTimeSupported() ? THREADS.getThreadCpuTime(thread.getId()) : -1;
  }

  boolean hasSchedulerClock() {
    return schedstat != null && queue > 0;
  }

  /** Only the thread that made this object may call it. */
  void read() {
    for (int attempt = 0; attempt < ATTEMPTS; attempt++) {
      wall = sinceStart();
      cpu = ownCpu();
      if (Math.abs(wall - cpu - offCpuAtFullRead) > OFF_CPU_LIMIT || attempt > 0) {
        offCpuAtFullRead = wall - cpu;
        queue = runQueueDelay();
        gc = pauseTime();
      }
      if (sinceStart() - wall < SNAPSHOT_LIMIT) {
        break;
      }
    }
    if (COUNTS_BYTES) {
      bytes = ((com.sun.management.ThreadMXBean) THREADS).getThreadAllocatedBytes(threadId);
    }
  }

  void close() {
    try {
      if (schedstat != null) {
        schedstat.close();
      }
    } catch (IOException ignored) {
      // The file was only read.
    }
  }

  private static long ownCpu() {
    try {
      return Math.max(0, THREADS.getCurrentThreadCpuTime());
    } catch (UnsupportedOperationException virtualThread) {
      return 0;
    }
  }

  /** The second number in the thread's schedstat file. */
  private long runQueueDelay() {
    if (schedstat == null) {
      return queue;
    }
    try {
      schedstat.seek(0);
      int length = schedstat.read(buffer);
      int index = 0;
      while (index < length && buffer[index] != ' ') {
        index++;
      }
      long delay = 0;
      for (index++; index < length && buffer[index] != ' '; index++) {
        delay = delay * 10 + buffer[index] - '0';
      }
      return delay;
    } catch (IOException gone) {
      return queue;
    }
  }

  private static long pauseTime() {
    long millis = 0;
    for (GarbageCollectorMXBean collector : PAUSES) {
      millis += Math.max(0, collector.getCollectionTime());
    }
    return millis * NANOS_PER_MILLI;
  }

  private static RandomAccessFile openSchedstat() {
    try {
      return new RandomAccessFile("/proc/thread-self/schedstat", "r");
    } catch (IOException | SecurityException notLinux) {
      return null;
    }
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
      return ((com.sun.management.ThreadMXBean) THREADS).isThreadAllocatedMemorySupported();
    } catch (ClassCastException | LinkageError trimmedRuntime) {
      return false;
    }
  }

  private static long jvmStart() {
    long uptime = ManagementFactory.getRuntimeMXBean().getUptime();
    return System.nanoTime() - uptime * NANOS_PER_MILLI;
  }
}
