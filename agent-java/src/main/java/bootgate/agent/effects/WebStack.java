package bootgate.agent.effects;

import bootgate.agent.Reflect;
import java.util.regex.Matcher;
import java.util.regex.Pattern;

/** Spring's two web stacks. They have much the same classes, in different packages. */
enum WebStack {
  SERVLET(
      "servlet.HandlerMapping",
      "servlet.handler.AbstractHandlerMethodMapping",
      "servlet.handler.AbstractUrlHandlerMapping",
      "servlet.function.RouterFunction"),
  REACTIVE(
      "reactive.HandlerMapping",
      "reactive.result.method.AbstractHandlerMethodMapping",
      "reactive.handler.AbstractUrlHandlerMapping",
      "reactive.function.server.RouterFunction");

  private static final String WEB = "org.springframework.web.";
  private static final Pattern SERVER = Pattern.compile("Tomcat|Jetty|Undertow|Netty");

  final String handlerMapping;
  final String methodMapping;
  final String urlMapping;
  final String routerFunction;

  WebStack(String handlerMapping, String methodMapping, String urlMapping, String routerFunction) {
    this.handlerMapping = WEB + handlerMapping;
    this.methodMapping = WEB + methodMapping;
    this.urlMapping = WEB + urlMapping;
    this.routerFunction = WEB + routerFunction;
  }

  /** Null for a context that answers no requests. */
  static WebStack of(LiveContext live) {
    if (live.isA(live.context, WEB + "context.WebApplicationContext")) {
      return SERVLET;
    }
    String reactive = "org.springframework.boot.web.%s.ReactiveWebApplicationContext";
    boolean isReactive =
        live.isA(live.context, String.format(reactive, "reactive.context"))
            || live.isA(live.context, String.format(reactive, "context.reactive"));
    return isReactive ? REACTIVE : null;
  }

  /** Null for a context without a server of its own. */
  static String serverOf(LiveContext live) {
    Object server = Reflect.firstCall(live.context, "getWebServer", "getEmbeddedServletContainer");
    if (server == null) {
      return null;
    }
    String className = Reflect.stableName(server.getClass());
    Matcher known = SERVER.matcher(className);
    return known.find() ? known.group() : className;
  }
}
