package bootgate.agent;

import bootgate.agent.dry.DryBoot;
import bootgate.agent.hooks.Action;
import java.util.function.Predicate;

/**
 * Decides which contexts of a dry boot may create their beans: only those that the service's run
 * builds on its way, such as Spring Cloud's bootstrap context, because conditions depend on them. A
 * parent context keeps its definitions only, and the service's own context ends the boot.
 */
final class ContextsOfDryBoot implements Predicate<Object> {
  private final Session session;

  ContextsOfDryBoot(Session session) {
    this.session = session;
  }

  @Override
  public boolean test(Object context) {
    if (session.hasEnded()) {
      session.halt("failed");
    }
    Call refresh = session.isStartupThread() ? ThreadState.current().top : null;
    Call run = refresh == null ? null : refresh.enclosing(Action.RUN);
    if (run == null) {
      return false;
    }
    Object runsOwn = session.contexts.all().get(run.context).context;
    if (!session.isOutermost(run) || runsOwn != null && runsOwn != context) {
      return true;
    }
    DryBoot.holdBack(context);
    if (!Session.buildsParent(run)) {
      session.halt("ready");
    }
    return false;
  }
}
