package bootgate.agent.settings;

import bootgate.agent.Recorder;
import bootgate.agent.hooks.Action;
import bootgate.agent.hooks.Hook;

/**
 * This package's rows of the hook table, and the recorder that they serve. Spring asks for
 * thousands of keys and finds a few dozen, so the hooks sit on methods that only run when a key was
 * found.
 */
public final class SettingsHooks {
  public static final Recorder RECORDER = new SettingsRecorder();

  static final Hook APPLICATION = row("application", "boot.SpringApplication", "prepareContext");

  /** Boot 2 and later ask where a value came from whenever binding or a look-up finds one. */
  static final Hook FOUND = row("reads", "boot.origin.PropertySourceOrigin", "get");

  /** A look-up in camel case passes Boot's sources by, and finds the key in Spring's own. */
  static final Hook RESOLVED =
      row("look-ups", "core.env.PropertySourcesPropertyResolver", "logKeyFound");

  static final Hook LOGGING = row("logging", "boot.logging.AbstractLoggingSystem", "findConfig");

  private SettingsHooks() {}

  public static Hook[] rows() {
    return new Hook[] {APPLICATION, FOUND, RESOLVED, LOGGING};
  }

  /** The keys that the agent's own checks ask for do not count as read. */
  public static void unnoted(Runnable checks) {
    SettingsRecorder recorder = (SettingsRecorder) RECORDER;
    recorder.isAgentAsking = true;
    try {
      checks.run();
    } finally {
      recorder.isAgentAsking = false;
    }
  }

  private static Hook row(String fact, String owner, String method) {
    return new Hook(Action.FACT, "settings", owner, method).named(fact).recordedBy(RECORDER);
  }
}
