package bootgate.agent.effects;

import bootgate.agent.Reflect;
import java.lang.annotation.Annotation;
import java.lang.reflect.AnnotatedElement;
import java.util.Arrays;

/** {@code @PreAuthorize} and its kin on a handler. They count only if a proxy applies them. */
final class MethodSecurity {
  private MethodSecurity() {}

  static Access accessTo(Route route) {
    if (route.handlerMethod == null || route.bean == null) {
      return Access.OPEN;
    }
    Object controller = route.context.bean(route.bean);
    if (controller != null && !isGuarded(route, controller)) {
      return Access.OPEN;
    }
    Access asked = askedBy(route.handlerMethod);
    asked = asked == null ? askedBy(route.controller) : asked;
    if (controller == null) {
      // A lazy or scoped controller has no proxy to look at yet.
      return asked == null ? Access.OPEN : Access.UNKNOWN;
    }
    return asked == null ? Access.UNKNOWN : asked;
  }

  private static boolean isGuarded(Route route, Object controller) {
    if (!route.context.isA(controller, "org.springframework.aop.framework.Advised")) {
      return false;
    }
    for (Object advisor : Reflect.items(Reflect.call(controller, "getAdvisors"))) {
      if (Authorization.isSprings(advisor)) {
        Object matcher =
            Reflect.mustCall(Reflect.mustCall(advisor, "getPointcut"), "getMethodMatcher");
        if ((Boolean) Reflect.mustCall(matcher, "matches", route.handlerMethod, route.controller)) {
          return true;
        }
      }
    }
    return false;
  }

  /** Null when the method or class carries no such annotation, directly or through another. */
  private static Access askedBy(AnnotatedElement element) {
    Access all = null;
    for (Annotation annotation : element.getAnnotations()) {
      Access access = askedBy(annotation);
      for (Annotation meta : annotation.annotationType().getAnnotations()) {
        access = access == null ? askedBy(meta) : access;
      }
      all = all == null ? access : access == null ? all : all.and(access);
    }
    return all;
  }

  private static Access askedBy(Annotation annotation) {
    switch (annotation.annotationType().getSimpleName()) {
      case "PreAuthorize":
        return Expressions.accessOf((String) valueOf(annotation));
      case "Secured":
      case "RolesAllowed":
        String roles = Arrays.toString((String[]) valueOf(annotation));
        return roles.contains("ANONYMOUS") ? Access.UNKNOWN : Access.CLOSED;
      case "DenyAll":
        return Access.CLOSED;
      case "PermitAll":
        return Access.OPEN;
      case "PostAuthorize":
        return Access.UNKNOWN;
      default:
        return null;
    }
  }

  /** Through the interface, because the JDK's proxy class is closed to reflection. */
  private static Object valueOf(Annotation annotation) {
    try {
      return annotation.annotationType().getMethod("value").invoke(annotation);
    } catch (ReflectiveOperationException other) {
      throw new IllegalStateException(other);
    }
  }
}
