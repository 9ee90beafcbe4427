package bootgate.agent.timing;

import bootgate.agent.output.Json;
import bootgate.agent.output.RecordFile;
import java.util.ArrayList;
import java.util.List;
import java.util.Queue;
import java.util.Set;
import java.util.TreeSet;
import java.util.concurrent.ConcurrentLinkedQueue;
import java.util.concurrent.atomic.AtomicInteger;
import java.util.concurrent.atomic.AtomicReference;

/** Every thread's spans. Adding one takes no lock, which would show as waiting in a span. */
public final class SpanLog {
  /** Small, because the heap may be nearly full. */
  private static final int BATCH = 32;

  private static final Span HEAD = new Span("", "", null, 0, null, "");
  private static final AtomicReference<Span> TAIL = new AtomicReference<>(HEAD);
  private static final AtomicInteger IDS = new AtomicInteger();
  private static final Queue<Timeline> TIMELINES = new ConcurrentLinkedQueue<>();

  private SpanLog() {}

  static void register(Timeline timeline) {
    TIMELINES.add(timeline);
  }

  static void add(Span span) {
    span.id = IDS.getAndIncrement();
    TAIL.getAndSet(span).next = span;
  }

  public static int beanCount() {
    int count = 0;
    for (Span span = HEAD.next; span != null; span = span.next) {
      count += span.stages == null ? 0 : 1;
    }
    return count;
  }

  /** The names of the background threads that have spans. */
  public static Set<String> threadNames() {
    Set<String> names = new TreeSet<>();
    for (Span span = HEAD.next; span != null; span = span.next) {
      names.add(span.thread);
    }
    names.remove("");
    return names;
  }

  /** A span that changes while it is written is marked again, and written again next time. */
  public static synchronized void writeChanged(RecordFile file) {
    List<Json> batch = new ArrayList<>();
    for (Span span = HEAD.next; span != null; span = span.next) {
      if (span.changed) {
        span.changed = false;
        batch.add(span.toRecord());
      }
      if (batch.size() == BATCH) {
        file.write(batch);
        batch.clear();
      }
    }
    file.write(batch);
  }

  /** Ends the spans that are still open at {@code at}, writes the rest and lets go of them. */
  public static void finish(long at, RecordFile file) {
    for (Timeline timeline : TIMELINES) {
      timeline.abandon(at);
    }
    writeChanged(file);
    TIMELINES.clear();
    HEAD.next = null;
    TAIL.set(HEAD);
  }
}
