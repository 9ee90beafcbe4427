package bootgate.agent.timing;

import bootgate.agent.output.Json;
import bootgate.agent.output.RecordFile;
import java.util.ArrayList;
import java.util.Collections;
import java.util.List;

/**
 * Says which spans are open. After a halt or a kill the last progress record is all there is, so a
 * span that it names is taken back at the moment that it closes.
 */
public final class OpenSpans {
  private static volatile RecordFile announcedIn;

  private OpenSpans() {}

  /** Outermost first. Any thread may ask. */
  public static List<Span> of(Timeline timeline) {
    List<Span> open = new ArrayList<>();
    for (Span span = timeline.current(); span != null; span = span.parent) {
      open.add(span);
    }
    Collections.reverse(open);
    return open;
  }

  /** The open spans, each of which will write a {@code closed} record to this file. */
  public static List<Span> announce(Timeline timeline, RecordFile file) {
    announcedIn = file;
    for (Span span : of(timeline)) {
      span.announced = true;
    }
    // The thread has gone on meanwhile, and a span that it closed before the mark writes nothing.
    List<Span> announced = new ArrayList<>();
    for (Span span : of(timeline)) {
      if (span.announced) {
        announced.add(span);
      }
    }
    return announced;
  }

  public static Json put(Json record, List<Span> open) {
    record.array("open");
    for (Span span : open) {
      record.object().put("kind", span.kind).put("name", span.name);
      record.put("id", span.id).put("calls", span.calls).end();
    }
    return record.end();
  }

  static void closed(Span span) {
    if (span.announced) {
      span.announced = false;
      announcedIn.write(Json.record("closed").put("id", span.id).put("calls", span.calls));
    }
  }
}
