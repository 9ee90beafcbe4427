package bootgate.agent.settings;

import bootgate.agent.Call;
import bootgate.agent.Contexts;
import bootgate.agent.Recorder;
import bootgate.agent.output.RecordFile;
import java.util.Collections;
import java.util.Map;
import java.util.Set;
import java.util.concurrent.ConcurrentHashMap;

/** Notes the names of the keys that are found during the boot. All else waits for the clock. */
final class SettingsRecorder implements Recorder {
  final Map<String, Boolean> found = new ConcurrentHashMap<>();

  /** False on Boot 1.5, whose binder takes every key below a prefix, whether it fits or not. */
  volatile boolean seesBinding;

  volatile boolean isAgentAsking;
  volatile Object application;

  /** The logging file that Boot found by its name; null when it found none. */
  volatile String loggingLocation;

  /** As in {@link OwnCode}; none until the service's classes have been read. */
  volatile Set<String> pathSegments = Collections.emptySet();

  @Override
  public void entered(Call call) {
    if (call.hook == SettingsHooks.APPLICATION) {
      application = call.self;
    } else if (call.hook != SettingsHooks.LOGGING && !isAgentAsking) {
      seesBinding = seesBinding || call.hook == SettingsHooks.FOUND;
      String key = call.argument(String.class);
      if (key != null) {
        found.put(key, Boolean.TRUE);
      }
    }
  }

  @Override
  public void left(Call call, Object result, Throwable thrown) {
    if (call.hook == SettingsHooks.LOGGING && result != null) {
      loggingLocation = (String) result;
    }
  }

  @Override
  public void write(Contexts contexts, RecordFile file) {
    if (contexts.service().context != null) {
      file.write(new SettingsInventory(this, contexts.service()).take());
    }
  }
}
