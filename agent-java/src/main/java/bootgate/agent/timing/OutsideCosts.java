package bootgate.agent.timing;

import bootgate.agent.output.Json;
import java.util.Arrays;
import java.util.IdentityHashMap;
import java.util.List;
import java.util.Map;

/**
 * The parts of one span's own time that went to post-processors and advisors. Times are readings of
 * the span's own clock, which stands still while a bean that it needs is created.
 */
public final class OutsideCosts {
  /** Nearly every call is shorter than this, and then costs no more than two clock readings. */
  private static final long NOTICEABLE_NANOS = 100_000;

  private static final Map<Object, Integer> IDS = new IdentityHashMap<>();

  private static final class Part {
    final Object cause;
    final Part next;
    long nanos;

    Part(Object cause, Part next) {
      this.cause = cause;
      this.next = next;
    }
  }

  private volatile Part parts;
  private Object running;
  private long runningSince;

  /** Who has the time between two pointcuts, and after the last. */
  private Object betweenPointcuts;

  private boolean hasMatched;

  /** The post-processors and advisors that the written spans refer to, by id. */
  public static synchronized List<Object> takeCauses() {
    Object[] causes = new Object[IDS.size()];
    for (Map.Entry<Object, Integer> entry : IDS.entrySet()) {
      causes[entry.getValue()] = entry.getKey();
    }
    IDS.clear();
    return Arrays.asList(causes);
  }

  /** Null ends the post-processor's call. */
  void switchToProcessor(Object processor, long now) {
    switchTo(processor, now);
    betweenPointcuts = processor;
    hasMatched = false;
  }

  /** The first advisor that matches is why a proxy is built, so the rest of the call is its too. */
  void endPointcut(boolean matched, long now) {
    if (matched && !hasMatched && betweenPointcuts != null) {
      hasMatched = true;
      betweenPointcuts = running;
    }
    switchTo(betweenPointcuts, now);
  }

  void switchTo(Object cause, long now) {
    if (running != null && now - runningSince >= NOTICEABLE_NANOS) {
      partOf(running).nanos += now - runningSince;
    }
    running = cause;
    runningSince = now;
  }

  void addTo(Json record) {
    if (parts == null) {
      return;
    }
    record.array("causedBy");
    for (Part part = parts; part != null; part = part.next) {
      record.object().put("cause", idOf(part.cause)).millis("wall", part.nanos).end();
    }
    record.end();
  }

  private Part partOf(Object cause) {
    for (Part part = parts; part != null; part = part.next) {
      if (part.cause == cause) {
        return part;
      }
    }
    parts = new Part(cause, parts);
    return parts;
  }

  private static synchronized int idOf(Object cause) {
    IDS.putIfAbsent(cause, IDS.size());
    return IDS.get(cause);
  }
}
