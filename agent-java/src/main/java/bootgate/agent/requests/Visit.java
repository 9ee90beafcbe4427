package bootgate.agent.requests;

import bootgate.agent.Reflect;
import bootgate.agent.output.Json;
import java.util.Arrays;
import java.util.Collection;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.concurrent.ConcurrentHashMap;
import java.util.concurrent.ConcurrentSkipListSet;

/** What one of Bootgate's requests met. {@code src/measure/requests/visit.ts} describes it. */
final class Visit {
  /** The authorities that Spring Security looked for. */
  final Set<String> wanted = new ConcurrentSkipListSet<>();

  /** The application context of the dispatcher, once the request has come that far. */
  volatile Object context;

  /** The authorization manager of the last filter. It has one decision for "no rule matched". */
  volatile Object rules;

  private final List<String> words;
  private final Map<String, Object> facts = new ConcurrentHashMap<>();

  /** After the mark, the header holds the request's number and a word for each thing it asks. */
  Visit(String header) {
    words = Arrays.asList(header.split(" "));
  }

  boolean asks(String word) {
    return words.contains(word);
  }

  /** Whether the fact is new. Null takes it back. */
  boolean put(String fact, Object value) {
    return (value == null ? facts.remove(fact) : facts.put(fact, value)) == null;
  }

  /** The last guard that a request met is the one that refused it. */
  void meets(String kind, Object guard) {
    put("guardKind", kind);
    put("guard", guard == null ? null : Reflect.stableName(guard.getClass()));
  }

  /** Keeps the classes of the first exception and its causes. A message could quote a value. */
  void threw(Object thrown) {
    Set<String> classes = new LinkedHashSet<>();
    Throwable cause = (Throwable) thrown;
    for (int depth = 0; cause != null && depth < 10; depth++, cause = cause.getCause()) {
      for (Class<?> type = cause.getClass(); type != Throwable.class; type = type.getSuperclass()) {
        classes.add(type.getName());
      }
    }
    if (thrown != null && facts.putIfAbsent("thrown", classes) == null) {
      Object status = Reflect.firstCall(thrown, "getStatusCode", "getStatus");
      put("thrownStatus", Reflect.text(status, "value"));
    }
  }

  void write(Json json) {
    json.object().put("id", words.get(0)).strings("wanted", wanted);
    facts.forEach(
        (name, value) -> {
          if (value instanceof Collection) {
            json.strings(name, Reflect.strings(value));
          } else if (value instanceof Boolean) {
            json.put(name, (boolean) value);
          } else {
            json.put(name, value.toString());
          }
        });
    json.end();
  }
}
