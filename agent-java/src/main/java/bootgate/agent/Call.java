package bootgate.agent;

import bootgate.agent.hooks.Action;
import bootgate.agent.hooks.Hook;
import bootgate.agent.timing.Span;

/** A hooked method or call site that a thread is inside. */
public final class Call {
  public final Hook hook;
  public final Object self;

  /** Null at a call site. Primitive arguments are null. */
  public final Object[] args;

  /** The enclosing hooked call, or null. */
  public final Call outer;

  /** The id of the application context that the call works for. */
  public int context;

  /** The span that this call opened, or null. */
  Span span;

  Call(Hook hook, Object self, Object[] args, Call outer) {
    this.hook = hook;
    this.self = self;
    this.args = args;
    this.outer = outer;
    this.context = outer == null ? 0 : outer.context;
  }

  /** The first argument of this type, or null: positions differ between Spring versions. */
  public <T> T argument(Class<T> type) {
    for (Object argument : args) {
      if (type.isInstance(argument)) {
        return type.cast(argument);
      }
    }
    return null;
  }

  /** The nearest enclosing call with this action, or null. */
  public Call enclosing(Action action) {
    Call call = outer;
    while (call != null && call.hook.action != action) {
      call = call.outer;
    }
    return call;
  }

  int depthIn(Action action) {
    Call enclosing = enclosing(action);
    return enclosing == null ? 0 : 1 + enclosing.depthIn(action);
  }
}
