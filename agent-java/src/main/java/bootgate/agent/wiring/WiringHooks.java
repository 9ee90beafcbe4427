package bootgate.agent.wiring;

import bootgate.agent.hooks.Action;
import bootgate.agent.hooks.Hook;

/** The rows of the hook table that serve the wiring. */
public final class WiringHooks {
  private static final String READER = "context.annotation.ConfigurationClassBeanDefinitionReader";
  private static final String FACTORIES = "beans.factory.support.";

  static final Hook APPLICATION = row("application", "boot.SpringApplication", "prepareContext");
  static final Hook SCAN =
      row("scans", "context.annotation.ClassPathBeanDefinitionScanner", "doScan");
  static final Hook CANDIDATES =
      row(
          "auto-configurations",
          "boot.autoconfigure.AutoConfigurationImportSelector",
          "fireAutoConfigurationImportEvents");
  static final Hook CONFIGURATION =
      row("imports", READER, "loadBeanDefinitionsForConfigurationClass");
  static final Hook SKIP =
      row("conditions", "context.annotation.ConditionEvaluator", "shouldSkip").arity(2);
  static final Hook BEAN_METHOD =
      row("method-overrides", READER, "isOverriddenByExistingDefinition");
  static final Hook REGISTER =
      row("overrides", FACTORIES + "DefaultListableBeanFactory", "registerBeanDefinition");
  static final Hook INITIALISE =
      row("early-beans", FACTORIES + "AbstractAutowireCapableBeanFactory", "initializeBean")
          .taking("(Ljava/lang/String;");

  private WiringHooks() {}

  public static Hook[] rows() {
    return new Hook[] {
      APPLICATION, SCAN, CANDIDATES, CONFIGURATION, SKIP, BEAN_METHOD, REGISTER, INITIALISE
    };
  }

  private static Hook row(String fact, String owner, String method) {
    return new Hook(Action.WIRING, "wiring", owner, method).named(fact);
  }
}
