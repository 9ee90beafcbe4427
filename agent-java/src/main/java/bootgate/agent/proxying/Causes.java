package bootgate.agent.proxying;

import bootgate.agent.Contexts;
import bootgate.agent.Reflect;
import bootgate.agent.output.Json;
import java.util.IdentityHashMap;
import java.util.List;
import java.util.Map;

/** Names the post-processors and advisors that took time, once the clock has stopped. */
public final class Causes {
  private static final String ADVISOR = "org.springframework.aop.Advisor";

  /**
   * These run the bean's own setters and callbacks, so their time is the bean's. So is that of the
   * many whose name says that they serve an {@code Aware} interface.
   */
  private static final String[] RUN_THE_BEANS_CODE = {
    "org.springframework.beans.factory.annotation.InitDestroyAnnotationBeanPostProcessor",
    "org.springframework.beans.factory.annotation.AutowiredAnnotationBeanPostProcessor",
    "org.springframework.boot.context.properties.ConfigurationPropertiesBindingPostProcessor",
  };

  private static final Map<Object, String> BEAN_NAMES = new IdentityHashMap<>();

  private Causes() {}

  /** A service without a web server closes its context as soon as it is ready. */
  public static synchronized void rememberBeans(Contexts contexts) {
    for (Contexts.Entry context : contexts.all()) {
      Object singletons = Reflect.field(context.beanFactory, "singletonObjects");
      if (singletons instanceof Map) {
        for (Map.Entry<?, ?> singleton : ((Map<?, ?>) singletons).entrySet()) {
          BEAN_NAMES.put(singleton.getValue(), text(singleton.getKey()));
        }
      }
    }
  }

  /** One item for each cause, in their order. It is empty when the time is the bean's own. */
  public static synchronized Json describe(List<Object> causes, Contexts contexts) {
    rememberBeans(contexts);
    Json record = Json.record("causes").array("causes");
    for (Object cause : causes) {
      record.object();
      if (isAdvisor(cause.getClass())) {
        describeAdvisor(cause, BEAN_NAMES.get(cause), record.put("kind", "aspect"));
      } else if (!runsTheBeansCode(cause)) {
        record.put("kind", "post-processor").put("name", Reflect.stableName(cause.getClass()));
        record.put("bean", BEAN_NAMES.get(cause));
      }
      record.end();
    }
    BEAN_NAMES.clear();
    return record.end();
  }

  /** Spring makes one advisor for each advice method of an aspect, whether in Java or in XML. */
  private static void describeAdvisor(Object advisor, String beanName, Json record) {
    Object declared = Reflect.field(advisor, "declaredPointcut");
    Object advice = declared != null ? advisor : Reflect.field(advisor, "advice");
    Object aspect = Reflect.field(advice, "declaringClass");
    if (aspect instanceof Class) {
      record.put("name", Reflect.stableName((Class<?>) aspect));
      record.put("bean", text(Reflect.field(advice, "aspectName")));
      record.put("pointcut", text(Reflect.field(declared, "expression")));
    } else {
      record.put("name", Reflect.stableName(advisor.getClass())).put("bean", beanName);
    }
  }

  private static boolean isAdvisor(Class<?> type) {
    if (type == null || type.getName().equals(ADVISOR)) {
      return type != null;
    }
    for (Class<?> implemented : type.getInterfaces()) {
      if (isAdvisor(implemented)) {
        return true;
      }
    }
    return isAdvisor(type.getSuperclass());
  }

  private static boolean runsTheBeansCode(Object processor) {
    for (String name : RUN_THE_BEANS_CODE) {
      if (Reflect.isA(processor, name)) {
        return true;
      }
    }
    String name = processor.getClass().getName();
    return name.startsWith("org.springframework.")
        && (name.endsWith("AwareProcessor") || name.endsWith("AwareBeanPostProcessor"));
  }

  private static String text(Object value) {
    return value instanceof String ? (String) value : null;
  }
}
