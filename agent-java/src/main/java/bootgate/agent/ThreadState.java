package bootgate.agent;

import bootgate.agent.hooks.Hook;
import bootgate.agent.timing.Timeline;

/** One thread's hooked calls and spans. Only that thread changes it. */
final class ThreadState {
  private static final ThreadLocal<ThreadState> CURRENT = new ThreadLocal<>();

  final Timeline timeline = new Timeline();
  Call top;
  long agentNanos;

  static ThreadState current() {
    ThreadState state = CURRENT.get();
    if (state == null) {
      state = new ThreadState();
      CURRENT.set(state);
    }
    return state;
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
