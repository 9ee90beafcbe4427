package bootgate.agent.requests;

import bootgate.agent.Reflect;
import java.lang.reflect.Method;
import java.util.Map;
import java.util.regex.Pattern;

/** What happens to one of Bootgate's requests at each door. */
final class Passage {
  /** Makes the door's method return without a result. */
  static final Object STOP = new Object();

  private static final String MVC = "org.springframework.web.servlet.DispatcherServlet";
  private static final String FLUX = "org.springframework.web.reactive.DispatcherHandler";
  private static final String DECORATOR =
      "org.springframework.web.server.handler.WebHandlerDecorator";
  private static final Pattern CSRF = Pattern.compile("(?i)[cx]srf[^.]*$");

  private Passage() {}

  /** Null lets the request go on. Anything else is the result of the door's method. */
  static Object through(Door door, Visit visit, Object self, Object[] args) throws Throwable {
    switch (door) {
      case CHAIN:
      case SERVLET:
        return isSentOn(visit, args[0])
            ? STOP
            : door == Door.CHAIN ? passed(visit) : atServlet(visit, self, args[0]);
      case WEB_HANDLER:
        return Reflect.isA(self, DECORATOR) ? null : atServlet(visit, self, args[0]);
      case FILTER:
      case WEB_FILTER:
        return atFilter(visit, self, args);
      case WEB_CHAIN:
        visit.meets("filter", args[0]);
        return null;
      case INTERCEPTOR:
        visit.meets("interceptor", self);
        return null;
      case HANDLER:
      case WEB_ADAPTER:
        return atHandler(visit, self, args[0], args[args.length - 1]);
      default:
        visit.threw(args[args.length - 1]);
        if (door == Door.ERROR && visit.asks("missing")) {
          Clients.findExceptionHandler(visit, args[0], null, args[3]);
        }
        return STOP;
    }
  }

  /**
   * Hands the request to every handler adapter, with a handler that is a bare object, and tells
   * whether each of them stopped it. One that did not would throw, and could run nothing.
   */
  static boolean proves(Visit visit, Object entrance, Object[] args, boolean isReactive) {
    Object context;
    if (isReactive) {
      Object last = entrance;
      while (Reflect.isA(last, DECORATOR)) {
        last = Reflect.mustCall(last, "getDelegate");
      }
      if (!Reflect.isA(last, FLUX)) {
        return false;
      }
      context = Reflect.mustCall(args[0], "getApplicationContext");
    } else {
      String root = "org.springframework.web.context.WebApplicationContext.ROOT";
      context = Reflect.call(Reflect.call(args[0], "getServletContext"), "getAttribute", root);
    }
    Class<?> type = Doors.type((isReactive ? Door.WEB_ADAPTER : Door.HANDLER).types[0]);
    Map<?, ?> adapters = (Map<?, ?>) Reflect.mustCall(context, "getBeansOfType", type);
    Object[] call =
        isReactive ? new Object[] {args[0], STOP} : new Object[] {args[0], args[1], STOP};
    for (Object adapter : adapters.values()) {
      Reflect.mustCall(adapter, "handle", call);
      if (visit.put("reached", null)) {
        return false;
      }
    }
    return !adapters.isEmpty();
  }

  /** A forward, an include or the error page would be another request, for another handler. */
  private static boolean isSentOn(Visit visit, Object request) {
    String dispatch = Reflect.mustCall(request, "getDispatcherType").toString();
    if (dispatch.equals("REQUEST") || dispatch.equals("ASYNC")) {
      return false;
    }
    visit.threw(Reflect.call(request, "getAttribute", "javax.servlet.error.exception"));
    visit.threw(Reflect.call(request, "getAttribute", "jakarta.servlet.error.exception"));
    return true;
  }

  private static Object passed(Visit visit) {
    visit.meets(null, null);
    return null;
  }

  /** Only Spring's dispatcher is entered, because only its handlers have a door. */
  private static Object atServlet(Visit visit, Object servlet, Object request) {
    passed(visit);
    if (Reflect.isA(servlet, MVC) || Reflect.isA(servlet, FLUX)) {
      visit.context = Reflect.call(servlet, "getWebApplicationContext");
      visit.context =
          visit.context != null ? visit.context : Reflect.call(request, "getApplicationContext");
      return null;
    }
    visit.put("reached", Reflect.stableName(servlet.getClass()));
    return STOP;
  }

  private static Object atFilter(Visit visit, Object filter, Object[] args) {
    // Jersey and Zuul can be installed as filters, and then serve or forward the request there.
    if (Reflect.has(filter, "getServletConfig")
        || filter.getClass().getName().endsWith("ZuulServletFilter")) {
      return atServlet(visit, filter, args[0]);
    }
    visit.meets("filter", filter);
    if (!visit.asks("token") || !CSRF.matcher(filter.getClass().getName()).find()) {
      return Security.atFilter(visit, filter, args);
    }
    if (args.length == 2) {
      return Reflect.mustCall(args[1], "filter", args[0]);
    }
    Reflect.mustCall(args[2], "doFilter", args[0], args[1]);
    return STOP;
  }

  private static Object atHandler(Visit visit, Object adapter, Object request, Object handler)
      throws Throwable {
    passed(visit);
    boolean isMethod = Reflect.isA(handler, "org.springframework.web.method.HandlerMethod");
    Method method = isMethod ? (Method) Reflect.mustCall(handler, "getMethod") : null;
    Class<?> type =
        isMethod ? (Class<?>) Reflect.mustCall(handler, "getBeanType") : handler.getClass();
    visit.put("reached", Reflect.stableName(type) + (isMethod ? "#" + method.getName() : ""));
    Clients.answer(visit, adapter, request, handler, method);
    return isMethod
        ? MethodSecurity.decide(visit, Reflect.mustCall(handler, "getBean"), type, method)
        : STOP;
  }
}
