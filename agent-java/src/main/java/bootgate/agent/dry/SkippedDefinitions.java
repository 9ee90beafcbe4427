package bootgate.agent.dry;

import bootgate.agent.Reflect;
import java.lang.reflect.Method;
import java.util.Arrays;
import java.util.Collections;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.TreeMap;

/**
 * The classes and {@code @Bean} methods that a condition left out: the other end of a missing bean.
 */
final class SkippedDefinitions {
  private static final String PROFILE = "org.springframework.context.annotation.Profile";

  private final BeanTypes types;
  private final List<Object> metadata;
  private final Set<String> methods = new HashSet<>();

  SkippedDefinitions(BeanTypes types, List<Object> metadata) {
    this.types = types;
    this.metadata = metadata;
    for (Object each : metadata) {
      methods.add(
          Reflect.call(each, "getDeclaringClassName") + "#" + Reflect.call(each, "getMethodName"));
    }
  }

  boolean includes(Class<?> configuration, String method) {
    return methods.contains(configuration.getName() + "#" + method);
  }

  /** The sources that would have filled the point, each with the expressions of its profile. */
  Map<String, List<String>> supplying(Unsatisfied open) {
    Map<String, List<String>> found = new TreeMap<>();
    for (Object each : metadata) {
      try {
        String source = sourceIn(each, open);
        if (source != null) {
          found.put(source, profilesOf(each));
        }
      } catch (RuntimeException | LinkageError unreadable) {
        // It was left out for want of a class that it mentions.
      }
    }
    return found;
  }

  private String sourceIn(Object skipped, Unsatisfied open) {
    String method = (String) Reflect.call(skipped, "getMethodName");
    if (method != null) {
      Class<?> returned = types.load((String) Reflect.call(skipped, "getReturnTypeName"));
      return fits(open, returned, method)
          ? Reflect.call(skipped, "getDeclaringClassName") + "#" + method
          : null;
    }
    Class<?> type = types.load((String) Reflect.call(skipped, "getClassName"));
    if (type == null || fits(open, type, type.getSimpleName())) {
      return type == null ? null : type.getName();
    }
    for (Method declared : type.getDeclaredMethods()) {
      if (isBeanMethod(declared) && fits(open, declared.getReturnType(), declared.getName())) {
        return type.getName() + "#" + declared.getName();
      }
    }
    return null;
  }

  private static boolean fits(Unsatisfied open, Class<?> type, String name) {
    boolean isOfType = type != null && (open.type == null || open.type.isAssignableFrom(type));
    // With other beans of the type at hand, only the one that the point names is its other end.
    boolean goesByName =
        open.type == null || !open.rejected.isEmpty() && open.point.named() != null;
    return isOfType && (!goesByName || name.equalsIgnoreCase(open.point.named()));
  }

  private static boolean isBeanMethod(Method method) {
    return Arrays.stream(method.getAnnotations())
        .anyMatch(each -> each.annotationType().getSimpleName().equals("Bean"));
  }

  /**
   * Empty when it has no {@code @Profile}, or one that is active, so that another condition failed.
   */
  private List<String> profilesOf(Object skipped) {
    Map<?, ?> attributes = (Map<?, ?>) Reflect.call(skipped, "getAnnotationAttributes", PROFILE);
    if (attributes == null) {
      return Collections.emptyList();
    }
    String[] expressions = (String[]) attributes.get("value");
    Object environment = Reflect.call(types.factory, "getSingleton", "environment");
    Object active = Reflect.call(environment, "matchesProfiles", (Object) expressions);
    active =
        active != null
            ? active
            : Reflect.call(environment, "acceptsProfiles", (Object) expressions);
    return Boolean.TRUE.equals(active)
        ? Collections.<String>emptyList()
        : Arrays.asList(expressions);
  }
}
