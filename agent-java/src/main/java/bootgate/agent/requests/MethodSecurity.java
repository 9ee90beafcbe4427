package bootgate.agent.requests;

import bootgate.agent.Reflect;
import java.lang.reflect.Method;
import java.util.ArrayList;
import java.util.Iterator;
import java.util.List;
import java.util.function.Function;
import java.util.regex.Pattern;

/**
 * Runs the security advice of a handler's proxy around a call that leads nowhere. No other advice
 * runs, since it may open a transaction or write an audit log.
 */
final class MethodSecurity {
  private static final Pattern GUARDS =
      Pattern.compile("org\\.(springframework\\.security|apache\\.shiro)\\.");

  private MethodSecurity() {}

  /** The result for the door. Reactive advice decides only when that is subscribed to. */
  static Object decide(Visit visit, Object bean, Class<?> type, Method method) {
    List<Object> guards = new ArrayList<>();
    Object target = bean;
    while (Doors.spring("aop.framework.Advised").isInstance(target)) {
      for (Object advisor : Reflect.items(Reflect.mustCall(target, "getAdvisors"))) {
        Object advice = Reflect.mustCall(advisor, "getAdvice");
        Object matcher = Reflect.call(Reflect.call(advisor, "getPointcut"), "getMethodMatcher");
        if (GUARDS.matcher(advisor.getClass().getName() + " " + advice.getClass().getName()).find()
            && (matcher == null || (Boolean) Reflect.mustCall(matcher, "matches", method, type))) {
          guards.add(advice);
        }
      }
      target = Reflect.mustCall(Reflect.mustCall(target, "getTargetSource"), "getTarget");
    }
    if (guards.isEmpty()) {
      return Passage.STOP;
    }
    visit.meets("annotation", guards.get(0));
    Object result = proceed(visit, guards.iterator(), target, method);
    if (result == null
        || !Reflect.has(result, "subscribe")
        || Reflect.has(visit.context, "getServletContext")) {
      return Passage.STOP;
    }
    Function<Throwable, Object> refused =
        thrown -> {
          visit.threw(thrown);
          return Doors.emptyMono();
        };
    return Reflect.mustCall(Reflect.mustCall(result, "then"), "onErrorResume", refused);
  }

  private static Object proceed(
      Visit visit, Iterator<Object> guards, Object target, Method method) {
    if (!guards.hasNext()) {
      visit.meets(null, null);
      boolean isReactive = method.getReturnType().getName().startsWith("reactor.core.publisher.");
      return isReactive ? Reflect.mustCallStatic(method.getReturnType(), "empty") : null;
    }
    Object invocation =
        Reflect.implement(
            Doors.type("org.aopalliance.intercept.MethodInvocation"),
            (self, asked, none) -> {
              switch (asked.getName()) {
                case "proceed":
                  return proceed(visit, guards, target, method);
                case "getThis":
                  return target;
                case "getArguments":
                  return new Object[method.getParameterCount()];
                default:
                  return asked.getDeclaringClass() == Object.class
                      ? asked.invoke(method, none)
                      : method;
              }
            });
    return Reflect.mustCall(guards.next(), "invoke", invocation);
  }
}
