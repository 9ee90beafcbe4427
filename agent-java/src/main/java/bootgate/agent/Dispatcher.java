package bootgate.agent;

import bootgate.agent.hooks.Action;
import bootgate.agent.proxying.Causes;
import bootgate.agent.timing.Span;
import bootgate.agent.timing.Timeline;
import java.util.Collection;

/** Turns hooked calls into spans and into events of the session. */
final class Dispatcher {
  private final Session session;
  private Object lastPortEvent;

  Dispatcher(Session session) {
    this.session = session;
  }

  void entered(ThreadState thread, Call call) {
    Timeline timeline = thread.timeline;
    switch (call.hook.action) {
      case RUN:
        if (runBegan(thread, call)) {
          open(timeline, call, "run");
        }
        break;
      case REFRESH:
        call.context = session.contexts.refreshing(call.self);
        open(timeline, call, "refresh");
        break;
      case CLOSE:
        session.contextClosing(call);
        break;
      case RUNNERS:
        // Boot 1.5 has no `started` callback; on later versions this repeats it and is dropped.
        session.milestone(call, "started");
        if (session.isRecording()) {
          open(timeline, call, call.hook.label);
        }
        break;
      case PHASE:
      case MILESTONE:
      case NEW_CONTEXT:
        open(timeline, call, Labels.ofPhase(call));
        break;
      case BEAN_FACTORY:
        session.contexts.setBeanFactory(call.context, call.args[0]);
        break;
      case BEAN:
      case PRODUCT:
        openBean(timeline, call);
        break;
      case CONSTRUCT:
        // A type check constructs a FactoryBean outside its createBean.
        if (!timeline.isInBean((String) call.args[0])) {
          openBean(timeline, call);
        }
        break;
      case INJECT:
        timeline.enterStage((String) call.args[0], Span.INJECT);
        break;
      case INITIALISE:
        timeline.enterStage((String) call.args[0], Span.INITIALISE);
        break;
      case SCAN:
        call.span =
            timeline.open(
                call.hook.kind, Labels.ofPackage(call), Labels.ofAsker(call), call.context);
        break;
      case EXAMINE:
        timeline.classExamined();
        break;
      case RECEIVER:
        open(timeline, call, Labels.of(call.self));
        break;
      case FIRST_ARGUMENT:
        open(timeline, call, Labels.of(call.args[0]));
        break;
      case EVENT:
        notePort(call);
        break;
      case RUN_FAILURE:
        session.runFailing(call, call.argument(Throwable.class));
        break;
      case WIRING:
        session.wiring.entered(call);
        break;
      case FACT:
        call.hook.recorder.entered(call);
        break;
      default:
        break;
    }
  }

  void left(ThreadState thread, Call call, Object result, Throwable thrown) {
    if (!session.isRecording()) {
      return;
    }
    if (call.span != null) {
      thread.timeline.close();
    }
    switch (call.hook.action) {
      case RUN:
        if (call.span != null) {
          session.runEnded(call, thrown);
        }
        if (session.isSettling()) {
          Causes.rememberBeans(session.contexts);
        }
        break;
      case MILESTONE:
        if (thrown == null) {
          session.milestone(call, Labels.ofPhase(call));
        }
        break;
      case NEW_CONTEXT:
        session.contexts.setContext(call.context, result);
        break;
      case SCAN:
        if (result instanceof Collection) {
          call.span.addFound(((Collection<?>) result).size());
        }
        break;
      case ANALYSIS:
        session.failureAnalysed(result);
        break;
      case WIRING:
        session.wiring.left(call, result, thrown);
        break;
      case FACT:
        call.hook.recorder.left(call, result, thrown);
        break;
      default:
        break;
    }
  }

  /** A first run that fails inside the agent leaves no recording, for which Bootgate would wait. */
  private boolean runBegan(ThreadState thread, Call call) {
    try {
      return session.runBegan(thread, call);
    } catch (RuntimeException | LinkageError fault) {
      if (!session.isRecording()) {
        Faults.nothingRecorded(Jvm.whyAgentFailed(fault));
      }
      throw fault;
    }
  }

  private static void open(Timeline timeline, Call call, String name) {
    call.span = timeline.open(call.hook.kind, name, null, call.context);
  }

  private void openBean(Timeline timeline, Call call) {
    String name = call.argument(String.class);
    if (!Labels.isInnerBean(name)) {
      call.context = session.contexts.ofBeanFactory(call.self, call.context);
      open(timeline, call, name);
    }
  }

  /** A child context passes its events on to the parent; only the first publication counts. */
  private void notePort(Call call) {
    Object event = call.args[0];
    if (event != lastPortEvent && Labels.isPortEvent(event)) {
      lastPortEvent = event;
      if (call.enclosing(Action.RUN) != null) {
        session.milestone(call, "portOpen");
      }
    }
  }
}
