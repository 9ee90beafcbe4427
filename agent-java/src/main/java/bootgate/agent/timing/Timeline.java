package bootgate.agent.timing;

/** One thread's open spans. Between two boundaries, every clock runs for the innermost one. */
public final class Timeline {
  public static final String PHASE = "phase";
  public static final String BEAN = "bean";
  private static final long OWN_THREAD = -1;

  private final Thread thread = Thread.currentThread();
  private String threadName;
  private Clocks clocks;
  private Span roots;
  private volatile Span top;
  private long classes;
  private long classesCharged;
  private long stageBegan;

  /** Only the startup thread has these. */
  private ClassCounts classCounts;

  public Thread thread() {
    return thread;
  }

  /** The innermost open span, or null. Any thread may ask. */
  public Span current() {
    return top;
  }

  public boolean hasSchedulerClock() {
    return clocks.hasSchedulerClock();
  }

  /** How long the thread was off its processor while it read its clocks. */
  public long preemptedNanos() {
    return clocks.preempted;
  }

  /** Makes this the startup thread, with all that it has done so far as the open {@code jvm}. */
  public void beginStartup() {
    startClocks("");
    classCounts = new ClassCounts();
    enter(PHASE, "jvm", null, 0);
    charge();
  }

  /** Another run follows one that had stopped the clock; the time between is {@code main}'s. */
  public void resume() {
    enter(PHASE, "main", null, 0);
  }

  public Span open(String kind, String name, String askedBy, int context) {
    if (clocks == null) {
      startClocks(thread.getName().isEmpty() ? "unnamed" : thread.getName());
    }
    charge();
    return enter(kind, name, askedBy, context);
  }

  public void close() {
    charge();
    leave(clocks.wall);
  }

  public void closeAll() {
    charge();
    while (top != null) {
      leave(clocks.wall);
    }
  }

  public boolean isInBean(String name) {
    Span span = top;
    return span != null && span.stages != null && span.name.equals(name);
  }

  /** Ignored for an object that has no span, such as one that is only being autowired. */
  public void enterStage(String beanName, int stage) {
    if (isInBean(beanName)) {
      chargeStage(top, Clocks.sinceStart());
      top.stage = stage;
    }
  }

  /** The open span's time goes to this post-processor from now on; with null, to nobody else. */
  public void switchToProcessor(Object processor) {
    Span span = top;
    if (span != null) {
      span.outside.switchToProcessor(processor, ownTimeOf(span));
    }
  }

  public void beginPointcut(Object advisor) {
    Span span = top;
    if (span != null) {
      span.outside.switchTo(advisor, ownTimeOf(span));
    }
  }

  public void endPointcut(boolean matched) {
    Span span = top;
    if (span != null) {
      span.outside.endPointcut(matched, ownTimeOf(span));
    }
  }

  public void classExamined() {
    Span span = top;
    if (span != null) {
      span.examined++;
    }
  }

  public void classLoaded() {
    classes++;
    ClassCounts.attributed();
  }

  /** Ends the open spans from another thread, at this time since JVM start. */
  void abandon(long at) {
    if (top != null) {
      charge(at);
    }
    while (top != null) {
      leave(clocks.wall);
    }
    clocks.close();
    roots = new Span("", "", null, 0, null, threadName);
  }

  private void startClocks(String name) {
    threadName = name;
    clocks = new Clocks();
    roots = new Span("", "", null, 0, null, name);
    SpanLog.register(this);
  }

  private Span enter(String kind, String name, String askedBy, int context) {
    Span owner = top == null ? roots : top;
    Span span = owner.findChild(kind, name, askedBy, context);
    if (span == null) {
      span = new Span(kind, name, askedBy, context, top, threadName);
      span.start = clocks.wall;
      owner.addChild(span);
      SpanLog.add(span);
    }
    span.calls++;
    span.stage = Span.CONSTRUCT;
    span.enteredAt = clocks.wall;
    span.changed = true;
    top = span;
    return span;
  }

  private void leave(long at) {
    Span span = top;
    if (span != null) {
      span.total += at - span.enteredAt;
      // A post-processor that threw never reported its end.
      span.outside.switchToProcessor(null, span.wall);
      span.changed = true;
      top = span.parent;
      OpenSpans.closed(span);
    }
  }

  private long ownTimeOf(Span innermost) {
    return innermost.wall + Clocks.sinceStart() - clocks.wall;
  }

  private void charge() {
    charge(OWN_THREAD);
  }

  private void charge(long abandonedAt) {
    long wall = clocks.wall;
    long cpu = clocks.cpu;
    long queue = clocks.queue;
    long gc = clocks.gc;
    long bytes = clocks.bytes;
    long trips = clocks.trips;
    if (abandonedAt == OWN_THREAD) {
      clocks.read();
    } else {
      clocks.readFromOutside(abandonedAt);
    }
    long otherClasses = classCounts == null ? 0 : classCounts.takeOthers();
    Span span = top;
    if (span != null) {
      span.wall += clocks.wall - wall;
      span.cpu += clocks.cpu - cpu;
      span.queue += clocks.queue - queue;
      span.gc += clocks.gc - gc;
      span.bytes += clocks.bytes - bytes;
      span.trips += clocks.trips - trips;
      span.classes += classes - classesCharged;
      span.otherClasses += otherClasses;
      span.changed = true;
    }
    chargeStage(span, clocks.wall);
    classesCharged = classes;
  }

  private void chargeStage(Span span, long now) {
    if (span != null && span.stages != null) {
      span.stages[span.stage] += now - stageBegan;
    }
    stageBegan = now;
  }
}
