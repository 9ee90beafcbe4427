package bootgate.agent.timing;

import bootgate.agent.output.Json;
import java.util.HashMap;
import java.util.Map;
import java.util.Objects;

/** A timed piece of the boot. Repeated calls under one parent share a span. */
public final class Span {
  public static final int CONSTRUCT = 0;
  public static final int INJECT = 1;
  public static final int INITIALISE = 2;

  public final String kind;
  public final String name;
  public final int context;
  public final Span parent;

  final String askedBy;
  final String thread;
  int id;
  long start;
  long enteredAt;
  long total;
  int calls;

  // Self figures, which leave out the children.
  long wall;
  long cpu;
  long queue;
  long gc;
  long bytes;
  long classes;
  long otherClasses;
  long trips;
  final long[] stages;
  final OutsideCosts outside = new OutsideCosts();
  int stage;
  int examined;
  private int found;

  /** Written by the {@link HelperClock}'s thread alone. */
  volatile long helperCpu;

  /** Changed since it was last written. */
  volatile boolean changed;

  /** A progress record has named it as open. */
  volatile boolean announced;

  /** The next span in the log. */
  volatile Span next;

  private Map<String, Span> children;
  private Span nextOfSameName;

  Span(String kind, String name, String askedBy, int context, Span parent, String thread) {
    this.kind = kind;
    this.name = name;
    this.askedBy = askedBy;
    this.context = context;
    this.parent = parent;
    this.thread = thread;
    this.stages = kind.equals(Timeline.BEAN) ? new long[3] : null;
  }

  public int id() {
    return id;
  }

  public void addFound(int candidates) {
    found += candidates;
    changed = true;
  }

  Span findChild(String childKind, String childName, String asker, int childContext) {
    Span child = children == null ? null : children.get(childName);
    while (child != null
        && !(child.kind.equals(childKind)
            && child.context == childContext
            && Objects.equals(child.askedBy, asker))) {
      child = child.nextOfSameName;
    }
    return child;
  }

  void addChild(Span child) {
    if (children == null) {
      children = new HashMap<>(4);
    }
    child.nextOfSameName = children.put(child.name, child);
  }

  Json toRecord() {
    Json record = Json.record("span").put("id", id).put("kind", kind).put("name", name);
    record.put("context", context).put("parent", parent == null ? -1 : parent.id);
    record.put("thread", thread).millis("start", start).millis("total", total).put("calls", calls);
    record.millis("wall", wall).millis("cpu", cpu).millis("queue", queue).millis("gc", gc);
    record.put("bytes", Math.max(0, bytes)).put("classes", classes).put("trips", trips);
    record.put("otherClasses", otherClasses);
    if (helperCpu > 0) {
      record.millis("helperCpu", helperCpu);
    }
    if (stages != null) {
      record.object("stages").millis("construct", stages[CONSTRUCT]);
      record.millis("inject", stages[INJECT]).millis("initialise", stages[INITIALISE]).end();
    }
    if (askedBy != null) {
      record.object("scan").put("examined", examined).put("found", found);
      record.put("askedBy", askedBy).end();
    }
    outside.addTo(record);
    return record;
  }
}
