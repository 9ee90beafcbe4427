package bootgate.agent.proxying;

import bootgate.agent.hooks.Action;
import bootgate.agent.hooks.Hook;

/** The calls in which another class spends a bean's time. */
public final class ProxyingHooks {
  private static final String FACTORY = "beans.factory.support.AbstractAutowireCapableBeanFactory";

  private ProxyingHooks() {}

  public static Hook[] rows() {
    return new Hook[] {
      processor("applyBeanPostProcessorsBeforeInstantiation", "postProcessBeforeInstantiation"),
      processor("applyMergedBeanDefinitionPostProcessors", "postProcessMergedBeanDefinition"),
      processor("getEarlyBeanReference", "getEarlyBeanReference"),
      processor("populateBean", "postProcessProperties").optional(),
      processor("applyBeanPostProcessorsBeforeInitialization", "postProcessBeforeInitialization"),
      processor("applyBeanPostProcessorsAfterInitialization", "postProcessAfterInitialization"),
      new Hook(Action.POINTCUT, "aspect", "aop.support.AopUtils", "findAdvisorsThatCanApply")
          .calling("canApply"),
    };
  }

  private static Hook processor(String method, String callee) {
    return new Hook(Action.POST_PROCESSOR, "post-processor", FACTORY, method).calling(callee);
  }
}
