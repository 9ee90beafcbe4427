package bootgate.agent.proxying;

import bootgate.agent.Recorder;
import bootgate.agent.hooks.Hook;

/** This package's rows of the hook table, and the recorder that they serve. */
public final class ProxyingHooks {
  public static final Recorder RECORDER = new Recorder() {};

  private ProxyingHooks() {}

  public static Hook[] rows() {
    return new Hook[] {};
  }
}
