package bootgate.agent;

import bootgate.agent.hooks.Action;
import java.lang.reflect.Method;

/** Names spans so that one piece of work has the same name in every boot. */
final class Labels {
  private static final String METHOD_LISTENER =
      "org.springframework.context.event.ApplicationListenerMethodAdapter";

  /** An identity hash in hex is at least this long; a registration counter is shorter. */
  private static final int SHORTEST_HASH = 5;

  private Labels() {}

  /** The object's class, or the method behind an {@code @EventListener}. */
  static String of(Object target) {
    if (Reflect.isA(target, METHOD_LISTENER)) {
      Object method = Reflect.field(target, "method");
      if (method instanceof Method) {
        return ((Method) method).getDeclaringClass().getName() + "#" + ((Method) method).getName();
      }
    }
    return Reflect.stableName(target.getClass());
  }

  static String ofPhase(Call call) {
    // Boot 1.5 reports both outcomes through finished(context, exception).
    boolean failed = call.hook.method.equals("finished") && call.argument(Throwable.class) != null;
    return failed ? "failed" : call.hook.label;
  }

  static String ofPackage(Call call) {
    String name = call.argument(String.class);
    return name == null ? "" : name;
  }

  /** The class with the {@code @ComponentScan}, else the scanner's class. */
  static String ofAsker(Call call) {
    Call parse = call.enclosing(Action.COMPONENT_SCAN);
    return parse == null ? Reflect.stableName(call.self.getClass()) : parse.argument(String.class);
  }

  /** Inner beans are named after an identity hash, so their time goes to the bean around them. */
  static boolean isInnerBean(String name) {
    if (name == null || name.startsWith("(inner bean)")) {
      return true;
    }
    for (int mark = name.indexOf('#'); mark >= 0; mark = name.indexOf('#', mark + 1)) {
      int end = mark + 1;
      while (end < name.length() && Character.digit(name.charAt(end), 16) >= 0) {
        end++;
      }
      if (end - mark > SHORTEST_HASH && (end == name.length() || name.charAt(end) == '#')) {
        return true;
      }
    }
    return false;
  }

  static boolean isPortEvent(Object event) {
    String name = event.getClass().getName();
    return name.endsWith("WebServerInitializedEvent")
        || name.endsWith("EmbeddedServletContainerInitializedEvent");
  }
}
