package bootgate.agent.hooks;

import static bootgate.agent.hooks.Action.ANALYSIS;
import static bootgate.agent.hooks.Action.BEAN;
import static bootgate.agent.hooks.Action.BEAN_FACTORY;
import static bootgate.agent.hooks.Action.BUILDER;
import static bootgate.agent.hooks.Action.CLOSE;
import static bootgate.agent.hooks.Action.COMPONENT_SCAN;
import static bootgate.agent.hooks.Action.CONSTRUCT;
import static bootgate.agent.hooks.Action.EVENT;
import static bootgate.agent.hooks.Action.EXAMINE;
import static bootgate.agent.hooks.Action.FIRST_ARGUMENT;
import static bootgate.agent.hooks.Action.INITIALISE;
import static bootgate.agent.hooks.Action.INJECT;
import static bootgate.agent.hooks.Action.MILESTONE;
import static bootgate.agent.hooks.Action.NEW_CONTEXT;
import static bootgate.agent.hooks.Action.PHASE;
import static bootgate.agent.hooks.Action.PRODUCT;
import static bootgate.agent.hooks.Action.RECEIVER;
import static bootgate.agent.hooks.Action.REFRESH;
import static bootgate.agent.hooks.Action.RUN;
import static bootgate.agent.hooks.Action.RUNNERS;
import static bootgate.agent.hooks.Action.RUN_FAILURE;
import static bootgate.agent.hooks.Action.SCAN;

import bootgate.agent.dry.DryBoot;
import bootgate.agent.dry.DryHooks;
import bootgate.agent.effects.EffectHooks;
import bootgate.agent.launch.OutsideFiles;
import bootgate.agent.proxying.ProxyingHooks;
import bootgate.agent.settings.SettingsHooks;
import bootgate.agent.wiring.WiringHooks;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;

/** Where the agent attaches, from Boot 1.5 to 4. Names are stable; descriptors are not. */
public final class Hooks {
  private static final String APPLICATION = "boot.SpringApplication";
  private static final String LISTENERS = "boot.SpringApplicationRunListeners";
  private static final String CONTEXT = "context.support.AbstractApplicationContext";
  private static final String PROCESSORS = "context.support.PostProcessorRegistrationDelegate";
  private static final String FACTORY = "beans.factory.support.AbstractAutowireCapableBeanFactory";
  private static final String SCANNER =
      "context.annotation.ClassPathScanningCandidateComponentProvider";
  private static final String PERSISTENCE = "orm.jpa.persistenceunit.";
  private static final String ENVIRONMENT_EVENT = "onApplicationEnvironmentPreparedEvent";
  private static final String BEAN_NAME = "(Ljava/lang/String;";
  private static final String METADATA_READER =
      "(Lorg/springframework/core/type/classreading/MetadataReader;";

  private static final Hook[] TIMING = {
    new Hook(RUN, "phase", APPLICATION, "run").taking("([Ljava/lang/String;)"),
    new Hook(BUILDER, "context", "boot.builder.SpringApplicationBuilder", "run"),
    new Hook(PHASE, "phase", APPLICATION, "prepareEnvironment"),
    new Hook(NEW_CONTEXT, "phase", APPLICATION, "run").calling("createApplicationContext"),
    new Hook(PHASE, "phase", APPLICATION, "prepareContext"),
    new Hook(PHASE, "phase", APPLICATION, "refreshContext"),
    new Hook(RUNNERS, "phase", APPLICATION, "callRunners"),
    new Hook(FIRST_ARGUMENT, "runner", APPLICATION, "callRunner").arity(2),
    new Hook(RECEIVER, "initializer", APPLICATION, "applyInitializers").calling("initialize"),
    new Hook(RUN_FAILURE, "failure", APPLICATION, "handleRunFailure"),
    new Hook(ANALYSIS, "failure", "boot.diagnostics.FailureAnalyzers", "analyze"),
    milestone("starting"),
    milestone("environmentPrepared"),
    milestone("contextPrepared"),
    milestone("contextLoaded"),
    milestone("started").optional(),
    milestone("ready"),
    milestone("running").named("ready"),
    milestone("finished").named("ready"),
    milestone("failed").optional(),

    // The steps are hooked where refresh() calls them, because Boot's contexts override some.
    new Hook(REFRESH, "phase", CONTEXT, "refresh").always(),
    step("prepareRefresh"),
    step("obtainFreshBeanFactory"),
    step("prepareBeanFactory"),
    step("postProcessBeanFactory"),
    step("invokeBeanFactoryPostProcessors"),
    step("registerBeanPostProcessors"),
    step("initMessageSource"),
    step("initApplicationEventMulticaster"),
    step("onRefresh"),
    step("registerListeners"),
    step("finishBeanFactoryInitialization"),
    step("finishRefresh"),
    new Hook(CLOSE, "context", CONTEXT, "doClose"),
    new Hook(BEAN_FACTORY, "context", CONTEXT, "prepareBeanFactory"),
    new Hook(EVENT, "port", CONTEXT, "publishEvent").arity(2),
    factoryProcessor("invokeBeanFactoryPostProcessors", "postProcessBeanDefinitionRegistry"),
    factoryProcessor(
        "invokeBeanDefinitionRegistryPostProcessors", "postProcessBeanDefinitionRegistry"),
    factoryProcessor("invokeBeanFactoryPostProcessors", "postProcessBeanFactory"),
    environmentProcessor("boot.context.config.ConfigFileApplicationListener").optional(),
    environmentProcessor("boot.env.EnvironmentPostProcessorApplicationListener"),
    environmentProcessor("boot.support.EnvironmentPostProcessorApplicationListener"),
    new Hook(RECEIVER, "condition", "context.annotation.ConditionEvaluator", "shouldSkip")
        .calling("matches"),
    new Hook(
        RECEIVER,
        "condition",
        "boot.autoconfigure.condition.FilteringSpringBootCondition",
        "match"),
    new Hook(
            FIRST_ARGUMENT,
            "listener",
            "context.event.SimpleApplicationEventMulticaster",
            "invokeListener")
        .always(),
    new Hook(
            RECEIVER,
            "smart-initializer",
            "beans.factory.support.DefaultListableBeanFactory",
            "preInstantiateSingletons")
        .calling("afterSingletonsInstantiated"),
    new Hook(RECEIVER, "lifecycle", "context.support.DefaultLifecycleProcessor", "doStart")
        .calling("start"),
    new Hook(COMPONENT_SCAN, "scan", "context.annotation.ComponentScanAnnotationParser", "parse"),
    new Hook(SCAN, "scan", SCANNER, "findCandidateComponents"),
    new Hook(EXAMINE, "scan", SCANNER, "isCandidateComponent").taking(METADATA_READER),
    new Hook(SCAN, "entity-scan", PERSISTENCE + "PersistenceManagedTypesScanner", "scanPackage"),
    new Hook(SCAN, "entity-scan", PERSISTENCE + "DefaultPersistenceUnitManager", "scanPackage")
        .optional(),
    new Hook(BEAN, "bean", FACTORY, "createBean").taking(BEAN_NAME).always(),
    new Hook(CONSTRUCT, "bean", FACTORY, "createBeanInstance"),
    new Hook(INJECT, "bean", FACTORY, "populateBean"),
    new Hook(INITIALISE, "bean", FACTORY, "initializeBean").taking(BEAN_NAME),
    new Hook(
        PRODUCT,
        "product",
        "beans.factory.support.FactoryBeanRegistrySupport",
        "doGetObjectFromFactoryBean"),
  };

  static final Hook SCOPE = new Hook(Action.SCOPE, "scope", "", "");
  static final Hook[] ALL = numbered();

  private Hooks() {}

  public static Hook byId(int id) {
    return ALL[id];
  }

  private static Hook milestone(String name) {
    return new Hook(MILESTONE, "phase", LISTENERS, name).always();
  }

  private static Hook step(String name) {
    return new Hook(PHASE, "phase", CONTEXT, "refresh").calling(name);
  }

  private static Hook factoryProcessor(String method, String callee) {
    return new Hook(RECEIVER, "factory-post-processor", PROCESSORS, method).calling(callee);
  }

  private static Hook environmentProcessor(String owner) {
    return new Hook(RECEIVER, "environment-post-processor", owner, ENVIRONMENT_EVENT)
        .calling("postProcessEnvironment");
  }

  private static Hook[] numbered() {
    List<Hook> all = new ArrayList<>(Arrays.asList(TIMING));
    all.addAll(Arrays.asList(WiringHooks.rows()));
    all.addAll(Arrays.asList(SettingsHooks.rows()));
    all.addAll(Arrays.asList(EffectHooks.rows()));
    all.addAll(Arrays.asList(ProxyingHooks.rows()));
    if (DryBoot.ON) {
      all.addAll(Arrays.asList(DryHooks.rows()));
    }
    all.addAll(Arrays.asList(OutsideFiles.rows()));
    all.add(SCOPE);
    for (int id = 0; id < all.size(); id++) {
      all.get(id).id = id;
    }
    return all.toArray(new Hook[0]);
  }
}
