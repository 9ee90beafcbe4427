package bootgate.agent.wiring;

import bootgate.agent.Reflect;
import java.lang.reflect.Proxy;
import java.util.Arrays;
import java.util.HashMap;
import java.util.HashSet;
import java.util.LinkedHashSet;
import java.util.Map;
import java.util.Set;
import java.util.TreeSet;

/** Looks behind proxies, lambdas and factories for what a bean really is. */
final class Instances {
  private static final String ADVISED = "org.springframework.aop.framework.Advised";
  private static final String FACTORY = "org.springframework.beans.factory.FactoryBean";
  private static final String INITIALIZING = "org.springframework.beans.factory.InitializingBean";
  private static final Set<String> MARKERS =
      new HashSet<>(
          Arrays.asList(
              "java.lang.Object",
              "java.lang.Record",
              "java.lang.AutoCloseable",
              "java.lang.Cloneable",
              "java.lang.Comparable",
              "java.io.Closeable",
              "java.io.Serializable",
              "java.util.EventListener",
              "org.springframework.beans.factory.DisposableBean",
              "org.springframework.core.Ordered",
              "org.springframework.core.PriorityOrdered",
              INITIALIZING));

  private final Map<Class<?>, Map<String, Class<?>>> hierarchies = new HashMap<>();

  boolean isFactory(Class<?> type) {
    return type != null && hierarchy(type).containsKey(FACTORY);
  }

  /** The class of a bean; null when only its definition can tell. */
  Class<?> classOf(Object bean) {
    if (isFactory(bean.getClass())) {
      return named((Class<?>) call(bean, FACTORY, "getObjectType"));
    }
    Class<?> target = (Class<?>) call(bean, ADVISED, "getTargetClass");
    return named(target == null ? bean.getClass() : target);
  }

  Set<String> typesOf(Class<?> type) {
    Set<String> types = new TreeSet<>();
    for (String name : hierarchy(type).keySet()) {
      boolean isCallback = name.startsWith("org.springframework.") && name.endsWith("Aware");
      if (!isCallback && !MARKERS.contains(name) && !name.equals(type.getName())) {
        types.add(name);
      }
    }
    return types;
  }

  boolean initialises(Class<?> type) {
    return type != null && hierarchy(type).containsKey(INITIALIZING);
  }

  /** The interceptors and aspects that the bean's proxy applies. */
  Set<String> adviceOn(Object bean) {
    Set<String> names = new LinkedHashSet<>();
    for (Object advisor : Reflect.items(call(bean, ADVISED, "getAdvisors"))) {
      names.add(adviceName(advisor));
    }
    names.remove("org.springframework.aop.interceptor.ExposeInvocationInterceptor");
    return names;
  }

  private static String adviceName(Object advisor) {
    Object aspect = Reflect.field(advisor, "declaringClass");
    if (aspect instanceof Class) {
      return ((Class<?>) aspect).getName();
    }
    // Asking such an advisor for its advice could create that bean.
    Object adviceBean = Reflect.field(advisor, "adviceBeanName");
    if (adviceBean != null) {
      return adviceBean.toString();
    }
    Object advice = Reflect.call(advisor, "getAdvice");
    Class<?> type = (advice == null ? advisor : advice).getClass();
    return Reflect.stableName(type.isAnonymousClass() ? type.getEnclosingClass() : type);
  }

  /** The nearest class whose name a person chose. */
  private static Class<?> named(Class<?> type) {
    if (type == null || Proxy.isProxyClass(type)) {
      return null;
    }
    if (!type.getName().contains("$$") && !type.isAnonymousClass()) {
      return type;
    }
    Class<?> parent = type.getSuperclass();
    boolean onlyImplements = parent == Object.class && type.getInterfaces().length > 0;
    return named(onlyImplements ? type.getInterfaces()[0] : parent);
  }

  /** Calls through the interface, because the class may be hidden; null if it is not one. */
  private Object call(Object target, String interfaceName, String method) {
    Class<?> type = hierarchy(target.getClass()).get(interfaceName);
    try {
      return type == null ? null : type.getMethod(method).invoke(target);
    } catch (ReflectiveOperationException | RuntimeException refused) {
      return null;
    }
  }

  private Map<String, Class<?>> hierarchy(Class<?> type) {
    Map<String, Class<?>> all = hierarchies.get(type);
    if (all == null) {
      all = new HashMap<>(4);
      all.put(type.getName(), type);
      if (type.getSuperclass() != null) {
        all.putAll(hierarchy(type.getSuperclass()));
      }
      for (Class<?> implemented : type.getInterfaces()) {
        all.putAll(hierarchy(implemented));
      }
      hierarchies.put(type, all);
    }
    return all;
  }
}
