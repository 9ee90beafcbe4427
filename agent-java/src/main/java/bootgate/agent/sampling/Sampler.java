package bootgate.agent.sampling;

import bootgate.agent.Faults;
import bootgate.agent.output.RecordFile;
import bootgate.agent.timing.Span;
import bootgate.agent.timing.Timeline;
import java.lang.management.ManagementFactory;
import java.lang.management.ThreadInfo;
import java.lang.management.ThreadMXBean;
import java.util.concurrent.TimeUnit;
import java.util.concurrent.locks.LockSupport;

/**
 * Samples the startup thread's stack. Each sample pauses the JVM, so a timed boot does this seldom
 * or never.
 */
public final class Sampler {
  private static final long INTERVAL_NANOS =
      TimeUnit.MILLISECONDS.toNanos(Long.getLong("bootgate.sampleMs", 5));

  /**
   * The interval grows with every so many distinct stacks, which keeps a long boot's file small.
   */
  private static final int STACKS_PER_SLOWDOWN = 2000;

  private final Timeline startup;
  private final Samples samples = new Samples();
  private final ClassLoader loader;
  private volatile boolean stopped;

  private Sampler(Timeline startup) {
    this.startup = startup;
    this.loader = startup.thread().getContextClassLoader();
  }

  public static Sampler start(Timeline startup) {
    Sampler sampler = new Sampler(startup);
    Thread thread = new Thread(sampler::sampleUntilStopped, "bootgate-sampler");
    thread.setDaemon(true);
    thread.start();
    return sampler;
  }

  public void stopAndWrite(RecordFile file) {
    stopped = true;
    try {
      file.write(samples.toRecord(loader));
    } catch (RuntimeException | LinkageError fault) {
      Faults.add("writing the stack samples", fault);
    }
  }

  private void sampleUntilStopped() {
    try {
      ThreadMXBean threads = ManagementFactory.getThreadMXBean();
      long last = System.nanoTime();
      while (!stopped) {
        LockSupport.parkNanos(INTERVAL_NANOS * (1 + samples.size() / STACKS_PER_SLOWDOWN));
        Span span = startup.current();
        ThreadInfo info = threads.getThreadInfo(startup.thread().getId(), Integer.MAX_VALUE);
        long now = System.nanoTime();
        // A stack taken across a boundary could belong to either span.
        if (info != null && span != null && span == startup.current()) {
          boolean blocked = info.getThreadState() == Thread.State.BLOCKED;
          samples.add(span.id(), info.getStackTrace(), blocked, now - last);
        }
        last = now;
      }
    } catch (RuntimeException | LinkageError fault) {
      Faults.add("sampling", fault);
    }
  }
}
