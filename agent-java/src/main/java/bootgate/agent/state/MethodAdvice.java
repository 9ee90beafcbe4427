package bootgate.agent.state;

import bootgate.agent.Reflect;
import bootgate.agent.output.Json;
import java.lang.annotation.Annotation;
import java.lang.reflect.Method;
import java.lang.reflect.Modifier;
import java.lang.reflect.Proxy;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.HashMap;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.StringJoiner;
import java.util.TreeMap;
import java.util.TreeSet;

/** Whether a call to each method that asks for advice gets it. The bean's proxy is asked. */
final class MethodAdvice {
  /** For each annotation, a word in the class of the advisor or the advice that serves it. */
  private static final Map<String, String> SERVED_BY = new HashMap<>();

  static {
    SERVED_BY.put("Transactional", "Transaction");
    SERVED_BY.put("Cacheable", "Cache");
    SERVED_BY.put("CachePut", "Cache");
    SERVED_BY.put("CacheEvict", "Cache");
    SERVED_BY.put("Async", "Async");
    SERVED_BY.put("Retryable", "Retry");
    SERVED_BY.put("PreAuthorize", ".security.");
    SERVED_BY.put("PostAuthorize", ".security.");
    SERVED_BY.put("Secured", ".security.");
  }

  private final Map<Class<?>, Set<String>> byAnnotation = new HashMap<>();
  private final Json json;
  private boolean hasAsync;

  MethodAdvice(Json json) {
    this.json = json;
  }

  /** Whether any method that was written runs asynchronously. */
  boolean hasAsync() {
    return hasAsync;
  }

  /** How many methods ask. */
  int write(Singletons.Bean bean) {
    Map<String, Method> methods = new TreeMap<>();
    Map<String, Set<String>> asked = new TreeMap<>();
    for (Class<?> type : hierarchyOf(bean)) {
      Set<String> ofClass = askedBy(type.getAnnotations());
      for (Method method : type.getDeclaredMethods()) {
        Set<String> annotations = askedBy(method.getDeclaredAnnotations());
        // An annotation on the class is not meant for its helpers.
        if (Modifier.isPublic(method.getModifiers()) && !Modifier.isStatic(method.getModifiers())) {
          annotations.addAll(ofClass);
        }
        if (!method.isSynthetic()) {
          String signature = signatureOf(method);
          methods.putIfAbsent(signature, method);
          if (!annotations.isEmpty()) {
            asked.putIfAbsent(signature, new TreeSet<>());
            asked.get(signature).addAll(annotations);
          }
        }
      }
    }
    for (Map.Entry<String, Set<String>> entry : asked.entrySet()) {
      Method method = methods.get(entry.getKey());
      for (String annotation : entry.getValue()) {
        String obstacle = obstacleTo(SERVED_BY.get(annotation), method, bean);
        hasAsync |= obstacle == null && annotation.equals("Async");
        json.object().put("context", bean.context).put("bean", bean.name);
        json.put("class", method.getDeclaringClass().getName()).put("method", entry.getKey());
        json.put("annotation", annotation).put("obstacle", obstacle).end();
      }
    }
    return asked.size();
  }

  /** Null when the advice applies. */
  private static String obstacleTo(String word, Method method, Singletons.Bean bean) {
    int modifiers = method.getModifiers();
    boolean isInterfaceProxy = Proxy.isProxyClass(bean.exposed.getClass());
    if (Modifier.isPrivate(modifiers) || Modifier.isStatic(modifiers)) {
      return Modifier.isPrivate(modifiers) ? "private" : "static";
    }
    if (Modifier.isFinal(modifiers) && !isInterfaceProxy) {
      return "final";
    }
    if (isInterfaceProxy && !offers(bean.exposed.getClass(), method)) {
      return "interface";
    }
    String obstacle = "no-advisor";
    for (Object proxy : bean.proxies) {
      for (Object advisor : Reflect.items(Reflect.mustCall(proxy, "getAdvisors"))) {
        Object advice = Reflect.firstField(advisor, "advice", "interceptor");
        if (advisor.getClass().getName().contains(word)
            || (advice != null && advice.getClass().getName().contains(word))) {
          if (matches(advisor, method, Reflect.mustCall(proxy, "getTargetClass"))) {
            return null;
          }
          obstacle = "pointcut";
        }
      }
    }
    return Modifier.isPublic(modifiers) || !obstacle.equals("pointcut") ? obstacle : "not-public";
  }

  private static boolean matches(Object advisor, Method method, Object target) {
    Object matcher = Reflect.call(Reflect.call(advisor, "getPointcut"), "getMethodMatcher");
    return matcher == null || (Boolean) Reflect.mustCall(matcher, "matches", method, target);
  }

  /** Parameters are only counted, because a generic interface declares other types. */
  private static boolean offers(Class<?> proxy, Method method) {
    for (Method offered : proxy.getDeclaredMethods()) {
      if (offered.getName().equals(method.getName())
          && offered.getParameterCount() == method.getParameterCount()) {
        return true;
      }
    }
    return false;
  }

  /** Includes what an annotation of the service's own is composed of. */
  private Set<String> askedBy(Annotation[] annotations) {
    Set<String> asked = new HashSet<>(2);
    for (Annotation annotation : annotations) {
      Class<?> type = annotation.annotationType();
      if (!byAnnotation.containsKey(type)) {
        Set<String> found = new HashSet<>(2);
        byAnnotation.put(type, found);
        if (SERVED_BY.containsKey(type.getSimpleName())) {
          found.add(type.getSimpleName());
        } else if (!Values.isJdk(type)) {
          found.addAll(askedBy(type.getDeclaredAnnotations()));
        }
      }
      asked.addAll(byAnnotation.get(type));
    }
    return asked;
  }

  /** The class and what it inherits from, nearest first, without Spring's and generated classes. */
  private static List<Class<?>> hierarchyOf(Singletons.Bean bean) {
    List<Class<?>> types = new ArrayList<>();
    List<Class<?>> interfaces = new ArrayList<>();
    for (Class<?> type = bean.target.getClass(); isWritten(type); type = type.getSuperclass()) {
      if (!type.getName().contains("$$") && !Proxy.isProxyClass(type)) {
        types.add(type);
        interfaces.addAll(Arrays.asList(type.getInterfaces()));
      }
    }
    // A repository is only an interface.
    if (Proxy.isProxyClass(bean.exposed.getClass())) {
      interfaces.addAll(Arrays.asList(bean.exposed.getClass().getInterfaces()));
    }
    for (Class<?> type : interfaces) {
      if (isWritten(type) && !types.contains(type)) {
        types.add(type);
      }
    }
    return types;
  }

  private static boolean isWritten(Class<?> type) {
    return !Values.isJdk(type)
        && !(type.getName().startsWith("org.springframework.")
            && Jars.of(type).startsWith("spring-"));
  }

  private static String signatureOf(Method method) {
    StringJoiner parameters = new StringJoiner(", ", method.getName() + "(", ")");
    for (Class<?> type : method.getParameterTypes()) {
      parameters.add(type.getSimpleName());
    }
    return parameters.toString();
  }
}
