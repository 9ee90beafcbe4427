package bootgate.agent;

import bootgate.agent.dry.DryBoot;
import bootgate.agent.dry.DryHooks;
import bootgate.agent.hooks.Action;
import bootgate.agent.output.RecordFile;
import bootgate.agent.requests.Doors;
import bootgate.agent.sampling.Sampler;
import bootgate.agent.timing.Clocks;
import bootgate.agent.timing.Timeline;
import bootgate.agent.wiring.WiringRecorder;
import java.io.File;
import java.lang.instrument.Instrumentation;
import java.util.HashSet;
import java.util.Set;

/** One recording, from the first {@code run} to readiness or failure. */
final class Session {
  private enum State {
    WAITING,
    RECORDING,
    /** The outermost run is over and the clock is stopped, but {@code main} may start another. */
    SETTLING,
    ENDED
  }

  final Contexts contexts = new Contexts();
  final WiringRecorder wiring;
  final Weaving weaving;

  private final Instrumentation instrumentation;
  private final RecordFile file;
  private final Records records;
  private final Set<String> milestones = new HashSet<>();
  private final boolean readyAtStarted = "started".equals(System.getProperty("bootgate.readyAt"));
  private final boolean takesInventory = !"false".equals(System.getProperty("bootgate.wiring"));

  private volatile State state = State.WAITING;
  private ThreadState startup;
  private Watcher watcher;
  private Sampler sampler;
  private Object failureAnalysis;
  private String outcome;
  private long stoppedAt;

  Session(File target, Instrumentation instrumentation, Weaving weaving) {
    if (DryBoot.ON) {
      DryBoot.install(instrumentation, target, new ContextsOfDryBoot(this));
    }
    this.instrumentation = instrumentation;
    this.file = new RecordFile(target);
    this.records = new Records(file);
    this.weaving = weaving;
    this.wiring = new WiringRecorder(instrumentation);
  }

  boolean isRecording() {
    return state == State.RECORDING;
  }

  boolean isSettling() {
    return state == State.SETTLING;
  }

  boolean hasEnded() {
    return state == State.ENDED;
  }

  /** Whether this run is recorded: one that another thread starts after readiness is not. */
  synchronized boolean runBegan(ThreadState thread, Call call) {
    if (state == State.WAITING) {
      begin(thread, call.self);
    } else if (state == State.SETTLING && thread == startup) {
      startup.timeline.resume();
      state = State.RECORDING;
    }
    if (state != State.RECORDING) {
      return false;
    }
    int depth = thread == startup ? call.depthIn(Action.RUN) : 1;
    if (depth == 0) {
      startup.timeline.closeAll();
    }
    call.context = contexts.add(depth);
    records.run(call.context, depth);
    return true;
  }

  void runEnded(Call run, Throwable thrown) {
    if (thrown != null) {
      try {
        records.failure(run.context, thrown, failureAnalysis);
      } catch (OutOfMemoryError fault) {
        Faults.add("describing the failure", fault);
      }
    }
    if (!isOutermost(run)) {
      return;
    }
    if (thrown == null && buildsParent(run)) {
      startup.timeline.open(Timeline.PHASE, "main", null, 0);
    } else if (DryBoot.ON) {
      halt("failed");
    } else {
      stopClock(thrown == null ? "ready" : "failed");
      watcher.wake();
    }
  }

  /** Written before Boot closes the context, which may hang. */
  void runFailing(Call call, Throwable thrown) {
    records.failure(call.context, thrown, null);
  }

  void failureAnalysed(Object analysis) {
    failureAnalysis = analysis;
  }

  /**
   * A job may close its context from a runner. This is the last moment at which its beans exist.
   */
  void contextClosing(Call call) {
    boolean own = call.self == contexts.service().context;
    if (own && hasStarted() && call.enclosing(Action.RUN_FAILURE) == null) {
      end("shutdown");
    }
  }

  void milestone(Call call, String name) {
    synchronized (milestones) {
      if (!milestones.add(call.context + name)) {
        return;
      }
    }
    records.milestone(name, call.context, Clocks.sinceStart());
    Call run = call.enclosing(Action.RUN);
    if (readyAtStarted && name.equals("started") && isOutermost(run) && !buildsParent(run)) {
      stopClock("ready");
      end("ready");
    }
  }

  /** Ends a dry boot. Neither the rest of {@code main} nor a shutdown hook runs. */
  synchronized void halt(String reached) {
    try {
      if (isRecording()) {
        stopClock(reached);
        end(reached);
      }
    } finally {
      Runtime.getRuntime().halt(reached.equals("ready") ? 0 : 1);
    }
  }

  void progress() {
    records.progress(startup.timeline);
  }

  /** Writes the last record. Once the clock has stopped, its outcome outranks {@code reason}. */
  synchronized void end(String reason) {
    if (state == State.ENDED) {
      return;
    }
    boolean cutShort = state == State.RECORDING;
    state = State.ENDED;
    if (cutShort) {
      outcome = reason;
      stoppedAt = Clocks.sinceStart();
    }
    if (sampler != null) {
      sampler.stopAndWrite(file);
    }
    if (takesInventory && cutShort && hasStarted()) {
      Inventory.takeAside(wiring, contexts, file);
    }
    weaving.stop();
    boolean ready = outcome.equals("ready");
    records.end(
        outcome,
        stoppedAt,
        startup,
        contexts,
        weaving.transformer.missingHooks(ready && !DryBoot.ON));
    if (ready && file.mark().exists()) {
      Doors.guard(instrumentation, contexts.service().context, file);
    } else {
      file.close();
    }
  }

  private void begin(ThreadState thread, Object application) {
    startup = thread;
    if (!file.open(Boolean.getBoolean("bootgate.exclusive"))) {
      state = State.ENDED;
      return;
    }
    long began = System.nanoTime();
    weaving.finishEarly(application.getClass());
    // The service would load these classes anyway, and the transformer adds its own share.
    thread.agentNanos -= System.nanoTime() - began;
    thread.timeline.beginStartup();
    records.start(thread.timeline.hasSchedulerClock());
    watcher = Watcher.start(this, thread.timeline, file.dumpRequest());
    if (Boolean.getBoolean("bootgate.sample")) {
      sampler = Sampler.start(thread.timeline);
    }
    state = State.RECORDING;
  }

  /** The inventory is taken on the startup thread, because a job closes its context right after. */
  private synchronized void stopClock(String reached) {
    if (state != State.RECORDING) {
      return;
    }
    startup.timeline.closeAll();
    stoppedAt = Clocks.sinceStart();
    outcome = reached;
    state = State.SETTLING;
    if (DryBoot.ON) {
      DryHooks.RECORDER.write(contexts, file);
    }
    if (takesInventory && reached.equals("ready")) {
      Inventory.take(wiring, contexts, file);
    } else if (reached.equals("ready")) {
      Inventory.takeState(contexts, file);
    }
    Clocks.leaveOut(Clocks.sinceStart() - stoppedAt);
  }

  boolean isStartupThread() {
    return ThreadState.current() == startup;
  }

  private boolean hasStarted() {
    synchronized (milestones) {
      return milestones.contains(contexts.service().id + "started");
    }
  }

  boolean isOutermost(Call run) {
    return run != null && isStartupThread() && run.enclosing(Action.RUN) == null;
  }

  /** A builder runs its parent's builder first, inside its own {@code run}. */
  static boolean buildsParent(Call run) {
    return run.depthIn(Action.BUILDER) > 1;
  }
}
