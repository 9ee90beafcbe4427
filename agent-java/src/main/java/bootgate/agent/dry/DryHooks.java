package bootgate.agent.dry;

import bootgate.agent.Recorder;
import bootgate.agent.hooks.Hook;

/** This package's rows of the hook table, and the recorder that they serve. */
public final class DryHooks {
  public static final Recorder RECORDER = new Recorder() {};

  private DryHooks() {}

  public static Hook[] rows() {
    return new Hook[] {};
  }
}
