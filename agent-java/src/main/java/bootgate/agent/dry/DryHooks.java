package bootgate.agent.dry;

import bootgate.agent.Recorder;
import bootgate.agent.hooks.Action;
import bootgate.agent.hooks.Hook;

/** This package's rows of the hook table, and the recorder that they serve. */
public final class DryHooks {
  public static final Recorder RECORDER = new DryRecorder();

  static final String ENVIRONMENT = "environment";
  static final String CONDITION = "conditions";
  static final String PLACEHOLDERS = "placeholders";
  static final String IMPORT = "imports";
  static final String YAML = "yaml";
  static final String FAILURE = "failure";

  private DryHooks() {}

  /** A timed boot must not ask, which would load the recorder. */
  public static Hook[] rows() {
    return new Hook[] {
      row(ENVIRONMENT, "boot.SpringApplicationRunListeners", "environmentPrepared"),
      row(ENVIRONMENT, "boot.SpringApplication", "prepareContext"),
      row(CONDITION, "context.annotation.ConditionEvaluator", "shouldSkip").arity(2),
      row(
          PLACEHOLDERS,
          "beans.factory.config.PropertyResourceConfigurer",
          "postProcessBeanFactory"),
      row(
          PLACEHOLDERS,
          "context.support.PropertySourcesPlaceholderConfigurer",
          "postProcessBeanFactory"),
      // The second constant is IGNORE, which a dry boot chooses.
      row(IMPORT, "boot.context.config.ConfigDataNotFoundAction$2", "handle"),
      row(YAML, "boot.env.YamlPropertySourceLoader", "load"),
      row(FAILURE, "boot.SpringApplication", "handleRunFailure"),
    };
  }

  private static Hook row(String fact, String owner, String method) {
    return new Hook(Action.FACT, "dry", owner, method).named(fact).recordedBy(RECORDER);
  }
}
