package bootgate.agent;

import bootgate.agent.timing.HelperClock;
import bootgate.agent.timing.Timeline;
import java.io.File;
import java.util.concurrent.TimeUnit;
import java.util.concurrent.locks.LockSupport;

/**
 * The agent's one daemon thread: it reads the helpers' clock, writes progress and decides when the
 * recording is over.
 */
final class Watcher extends Thread {
  private static final long TICK = TimeUnit.MILLISECONDS.toNanos(20);
  private static final long DUMP_CHECK_EVERY = TimeUnit.MILLISECONDS.toNanos(250);
  private static final long PROGRESS_EVERY = TimeUnit.SECONDS.toNanos(2);

  /** How long a {@code main} that goes on after {@code run} gets to start another context. */
  private static final long SETTLE_MILLIS = 1000;

  private final Session session;
  private final Timeline startup;
  private final File dumpRequest;
  private volatile int runsEnded;
  private long lastDumpCheck = System.nanoTime();

  private Watcher(Session session, Timeline startup, File dumpRequest) {
    super("bootgate-watcher");
    this.session = session;
    this.startup = startup;
    this.dumpRequest = dumpRequest;
    setDaemon(true);
  }

  static Watcher start(Session session, Timeline startup, File dumpRequest) {
    Runtime.getRuntime()
        .addShutdownHook(
            new Thread("bootgate-shutdown") {
              @Override
              public void run() {
                try {
                  session.end("shutdown");
                } catch (Throwable fault) {
                  Faults.add("shutting down", fault);
                }
              }
            });
    Watcher watcher = new Watcher(session, startup, dumpRequest);
    watcher.start();
    return watcher;
  }

  /** The startup thread finished an outermost run. */
  void wake() {
    runsEnded++;
    LockSupport.unpark(this);
  }

  @Override
  public void run() {
    HelperClock helpers = new HelperClock(startup);
    long lastProgress = System.nanoTime();
    while (!session.hasEnded()) {
      try {
        LockSupport.parkNanos(TICK);
        helpers.read();
        if (isDumpRequested()) {
          session.end("dump");
        } else if (session.isSettling()) {
          settle();
        } else if (System.nanoTime() - lastProgress > PROGRESS_EVERY) {
          lastProgress = System.nanoTime();
          session.progress();
        }
      } catch (Throwable fault) {
        Faults.add("watching the boot", fault);
      }
    }
  }

  /** Only the helpers' clock needs every tick, and looking for a file is a system call. */
  private boolean isDumpRequested() {
    long now = System.nanoTime();
    if (now - lastDumpCheck < DUMP_CHECK_EVERY) {
      return false;
    }
    lastDumpCheck = now;
    return dumpRequest.exists();
  }

  private void settle() throws InterruptedException {
    int seen = runsEnded;
    startup.thread().join(SETTLE_MILLIS);
    synchronized (session) {
      if (session.isSettling() && seen > 0 && seen == runsEnded) {
        session.end("ready");
      }
    }
  }
}
