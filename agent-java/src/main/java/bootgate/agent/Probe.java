package bootgate.agent;

import bootgate.agent.hooks.Action;
import bootgate.agent.hooks.Hook;
import bootgate.agent.hooks.Hooks;

/** All that the injected code calls. No method here throws. */
public final class Probe {
  private static Session session;
  private static Dispatcher dispatcher;

  private Probe() {}

  static void install(Session installed) {
    session = installed;
    dispatcher = new Dispatcher(installed);
  }

  /** A hooked method was entered, or a hooked call on {@code self} is about to be made. */
  public static void enter(Object self, Object[] args, int hookId) {
    try {
      Hook hook = Hooks.byId(hookId);
      boolean startsRun = hook.action == Action.RUN || hook.action == Action.BUILDER;
      if (startsRun ? !session.hasEnded() : session.isRecording()) {
        long began = System.nanoTime();
        ThreadState thread = ThreadState.current();
        if (thread.admit()) {
          dispatcher.entered(thread, thread.push(hook, self, args));
        }
        thread.agentNanos += System.nanoTime() - began;
      }
    } catch (Throwable fault) {
      Faults.add("entering a hook", fault);
    }
  }

  public static void exit(Object result, int hookId) {
    leave(hookId, result, null);
  }

  public static void fail(Throwable thrown, int hookId) {
    leave(hookId, null, thrown);
  }

  public static void beforePostProcessor(Object processor) {
    try {
      if (session.isRecording()) {
        ThreadState.current().timeline.switchToProcessor(processor);
      }
    } catch (Throwable fault) {
      Faults.add("timing a post-processor", fault);
    }
  }

  public static void afterPostProcessor() {
    beforePostProcessor(null);
  }

  public static void beforePointcut(Object advisor) {
    try {
      if (session.isRecording()) {
        ThreadState.current().timeline.beginPointcut(advisor);
      }
    } catch (Throwable fault) {
      Faults.add("timing a pointcut", fault);
    }
  }

  public static void afterPointcut(boolean matched) {
    try {
      if (session.isRecording()) {
        ThreadState.current().timeline.endPointcut(matched);
      }
    } catch (Throwable fault) {
      Faults.add("timing a pointcut", fault);
    }
  }

  /** The transformer saw a class being loaded on this thread, and spent this long on it. */
  public static void classLoaded(long nanos) {
    ThreadState thread = ThreadState.current();
    thread.timeline.classLoaded();
    thread.agentNanos += nanos;
  }

  /** The class loader of Boot's launcher has defined a class on this thread. */
  public static void classFound(Object loader) {
    try {
      if (!session.hasEnded() && !session.weaving.hasCounted(loader)) {
        ThreadState.current().timeline.classLoaded();
      }
    } catch (Throwable fault) {
      Faults.add("counting a class", fault);
    }
  }

  private static void leave(int hookId, Object result, Throwable thrown) {
    try {
      if (session.hasEnded()) {
        return;
      }
      long began = System.nanoTime();
      ThreadState thread = ThreadState.current();
      Call call = thread.innermost(hookId);
      if (call == null) {
        return;
      }
      // A hooked call site has no handler of its own, so one that threw is still on the stack.
      while (thread.top != call) {
        dispatcher.left(thread, thread.pop(), null, thrown);
      }
      dispatcher.left(thread, thread.pop(), result, thrown);
      if (session.isRecording()) {
        thread.agentNanos += System.nanoTime() - began;
      }
    } catch (Throwable fault) {
      Faults.add("leaving a hook", fault);
    }
  }
}
