package bootgate.agent.effects;

import bootgate.agent.output.Json;
import java.util.LinkedHashMap;
import java.util.Map;
import java.util.function.Supplier;

/** The parts of a record that could not be taken. One part's fault costs no other part. */
public final class Gaps {
  /** A limit that the agent knows of. Its message completes "could not be recorded, because". */
  static final class Unrecordable extends RuntimeException {
    private static final long serialVersionUID = 1L;

    Unrecordable(String reason) {
      super(reason);
    }
  }

  private final Map<String, String> reasons = new LinkedHashMap<>();

  /** Null when reading failed. Only a fault's class is kept: its message could quote a value. */
  public <T> T attempt(String part, Supplier<T> reading) {
    try {
      return reading.get();
    } catch (Unrecordable limit) {
      reasons.putIfAbsent(part, limit.getMessage());
    } catch (Throwable fault) {
      reasons.putIfAbsent(part, "the agent met a " + fault.getClass().getName());
    }
    return null;
  }

  public Json writeTo(Json record) {
    if (!reasons.isEmpty()) {
      record.array("gaps");
      reasons.forEach((part, why) -> record.object().put("part", part).put("reason", why).end());
      record.end();
    }
    return record;
  }
}
