package bootgate.agent.settings;

import bootgate.agent.Recorder;
import bootgate.agent.hooks.Hook;

/** This package's rows of the hook table, and the recorder that they serve. */
public final class SettingsHooks {
  public static final Recorder RECORDER = new Recorder() {};

  private SettingsHooks() {}

  public static Hook[] rows() {
    return new Hook[] {};
  }
}
