package bootgate.agent.secrets;

import bootgate.agent.Reflect;
import bootgate.agent.output.Json;
import bootgate.agent.settings.ValueReader;
import java.util.Collection;

/** A thread may be named after a setting, as by {@code thread-name-prefix} or a listener's id. */
public final class ThreadNames {
  private ThreadNames() {}

  /** The {@code threads} record. A measurement keeps no name that is missing from it. */
  public static Json of(Collection<String> names, Object context) {
    // A boot that was cut short may hang in a property source, so none is asked for anything.
    SettingValues values = ValueReader.listedIn(Reflect.field(context, "environment"));
    Json record = Json.record("threads").array("names");
    for (String name : names) {
      record.object().put("real", name).put("stored", values.withPlaceholders(name, null)).end();
    }
    return record.end();
  }
}
