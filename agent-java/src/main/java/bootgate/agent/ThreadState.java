package bootgate.agent;

import bootgate.agent.hooks.Hook;
import bootgate.agent.timing.Timeline;
import java.util.concurrent.atomic.AtomicInteger;

/** One thread's hooked calls and spans. Only that thread changes it. */
final class ThreadState {
  private static final ThreadLocal<ThreadState> CURRENT = new ThreadLocal<>();

  /** A timed thread holds files open, and a service may start any number of threads. */
  private static final AtomicInteger PLACES = new AtomicInteger(128);

  /** The JVM's main thread makes nearly every call, and is spared the look-up. */
  private static final ThreadState MAIN = new ThreadState();

  final Timeline timeline = new Timeline();
  Call top;
  long agentNanos;
  private boolean admitted;

  static ThreadState current() {
    if (MAIN.timeline.thread() == Thread.currentThread()) {
      return MAIN;
    }
    ThreadState state = CURRENT.get();
    if (state == null) {
      state = new ThreadState();
      CURRENT.set(state);
    }
    return state;
  }

  /** Whether this thread is among the first ones, which are recorded. */
  boolean admit() {
    admitted = admitted || PLACES.get() > 0 && PLACES.getAndDecrement() > 0;
    return admitted;
  }

  Call push(Hook hook, Object self, Object[] args) {
    top = new Call(hook, self, args, top);
    return top;
  }

  Call pop() {
    Call call = top;
    top = call.outer;
    return call;
  }

  Call innermost(int hookId) {
    Call call = top;
    while (call != null && call.hook.id != hookId) {
      call = call.outer;
    }
    return call;
  }
}
