package bootgate.agent.requests;

import java.util.regex.Pattern;

/**
 * A method that every request passes, in whichever class implements it. The request is its first
 * argument. Packages are left out of a signature, so one fits both {@code javax} and {@code
 * jakarta}.
 */
enum Door {
  CHAIN("~servlet.FilterChain", "doFilter ServletRequest ServletResponse V"),
  FILTER("~servlet.Filter", "doFilter ServletRequest ServletResponse FilterChain V"),
  SERVLET("~servlet.Servlet", "service ServletRequest ServletResponse V"),
  INTERCEPTOR("web.servlet.HandlerInterceptor", "preHandle HttpServletRequest \\w+ Object Z"),
  HANDLER("web.servlet.HandlerAdapter", "handle HttpServletRequest \\w+ Object ModelAndView "),
  ERROR(
      "web.servlet.HandlerExceptionResolver",
      "resolveException HttpServletRequest .* ModelAndView "),

  WEB_HANDLER("web.server.WebHandler", "handle ServerWebExchange Mono "),
  WEB_FILTER("web.server.WebFilter", "filter ServerWebExchange WebFilterChain Mono "),
  /** Names a filter that is a lambda, whose class cannot be changed. The request comes last. */
  WEB_CHAIN("web.server.WebFilterChain", "invokeFilter WebFilter \\w+ ServerWebExchange Mono "),
  WEB_ADAPTER("web.reactive.HandlerAdapter", "handle ServerWebExchange Object Mono "),
  WEB_ERROR("web.server.WebExceptionHandler", "handle(Error)? ServerWebExchange Throwable Mono "),

  /** These two are shown no request. They tell which authorities a refusal wanted. */
  DECISION("security.authorization.AuthorizationDecision", "isGranted Z"),
  EXPRESSION(
      "security.access.expression.SecurityExpressionRoot",
      "hasAnyAuthorityName String \\[String Z");

  static final Door[] ALL = values();
  private static final Pattern CLASS = Pattern.compile("L[^;]*/(\\w+);");

  final String[] types;
  private final String name;
  private final Pattern signature;

  Door(String type, String signature) {
    this.types =
        type.startsWith("~")
            ? new String[] {type.replace("~", "javax."), type.replace("~", "jakarta.")}
            : new String[] {"org.springframework." + type};
    this.name = signature.split("\\W")[0];
    this.signature = Pattern.compile(signature);
  }

  /** Null for any other method. */
  static Door of(String name, String descriptor) {
    for (Door door : ALL) {
      if (name.startsWith(door.name)) {
        String types = CLASS.matcher(descriptor).replaceAll("$1 ").replaceAll("[()]", "");
        if (door.signature.matcher(name + " " + types).matches()) {
          return door;
        }
      }
    }
    return null;
  }
}
