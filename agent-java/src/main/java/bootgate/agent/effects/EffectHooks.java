package bootgate.agent.effects;

import bootgate.agent.Recorder;
import bootgate.agent.hooks.Action;
import bootgate.agent.hooks.Hook;

/** This package's rows of the hook table, and the recorder that they serve. */
public final class EffectHooks {
  public static final Recorder RECORDER = new EffectRecorder();

  private EffectHooks() {}

  /** Boot keeps no list of the filters and servlets that it registers, so these rows make one. */
  public static Hook[] rows() {
    return new Hook[] {
      registration("RegistrationBean"),
      // Boot 1.5 has the method in the subclasses.
      registration("AbstractFilterRegistrationBean"),
      registration("ServletRegistrationBean"),
    };
  }

  private static Hook registration(String simpleName) {
    return new Hook(Action.FACT, "effects", "boot.web.servlet." + simpleName, "onStartup")
        .named("filters")
        .optional()
        .recordedBy(RECORDER);
  }
}
