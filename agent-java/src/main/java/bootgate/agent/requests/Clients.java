package bootgate.agent.requests;

import bootgate.agent.Reflect;
import java.lang.reflect.Constructor;
import java.lang.reflect.Method;
import java.util.Arrays;
import java.util.concurrent.CompletableFuture;
import java.util.function.Supplier;

/** Asks Spring what it would do next with a request that stands at its handler's door. */
final class Clients {
  /** Stands for any object that a controller returns. */
  public static final class Plain {
    public int value;
  }

  private Clients() {}

  static void answer(Visit visit, Object adapter, Object request, Object handler, Method method) {
    boolean isServlet = Reflect.has(request, "getServletPath");
    if (Reflect.has(handler, "getResourceResolvers")) {
      Object file = Reflect.mustCall(handler, "getResource", request);
      boolean exists =
          (isServlet
                  ? file
                  : ((CompletableFuture<?>) Reflect.mustCall(file, "toFuture")).getNow(null))
              != null;
      visit.put("file", exists);
      if (!exists && visit.asks("missing")) {
        String stack = isServlet ? "servlet" : "reactive";
        findExceptionHandler(
            visit, request, null, sample("web." + stack + ".resource.NoResourceFoundException"));
      }
    }
    if (visit.asks("body")
        && Arrays.deepToString(method.getParameterAnnotations()).contains(".RequestBody(")) {
      String unreadable =
          isServlet
              ? "http.converter.HttpMessageNotReadableException"
              : "web.server.ServerWebInputException";
      findExceptionHandler(visit, request, handler, sample(unreadable));
    }
    if (visit.asks("type") && isServlet) {
      for (Object writer : Reflect.items(Reflect.call(adapter, "getReturnValueHandlers"))) {
        if (writer.getClass().getSimpleName().equals("RequestResponseBodyMethodProcessor")) {
          visit.put("accepted", Reflect.mustCall(writer, "getAcceptableMediaTypes", request));
          visit.put(
              "offered", Reflect.mustCall(writer, "getProducibleMediaTypes", request, Plain.class));
        }
      }
    } else if (visit.asks("type")) {
      Object writer = Reflect.mustCall(visit.context, "getBean", "responseBodyResultHandler");
      Object type =
          Reflect.mustCallStatic(Doors.spring("core.ResolvableType"), "forClass", Plain.class);
      Supplier<Object> offered = () -> Reflect.mustCall(writer, "getMediaTypesFor", type);
      visit.put(
          "offered", Arrays.asList(Reflect.mustCall(writer, "selectMediaType", request, offered)));
    }
  }

  /**
   * Without an exception, as for a missing file before Spring 6.1, no exception handler is asked.
   */
  static void findExceptionHandler(Visit visit, Object request, Object handler, Object thrown) {
    Object found = null;
    if (thrown != null && Reflect.has(request, "getServletPath")) {
      Object all = Reflect.mustCall(visit.context, "getBean", "handlerExceptionResolver");
      Object web =
          Reflect.mustCreate(Doors.spring("web.context.request.ServletWebRequest"), request);
      for (Object resolver : Reflect.items(Reflect.mustCall(all, "getExceptionResolvers"))) {
        if (found == null && Reflect.has(resolver, "getExceptionHandlerAdviceCache")) {
          found = lookUp(resolver, new Object[] {handler, thrown}, handler, thrown, web);
        }
      }
    } else if (thrown != null) {
      Object adapter = Reflect.mustCall(visit.context, "getBean", "requestMappingHandlerAdapter");
      found =
          lookUp(
              Reflect.mustRead(adapter, "methodResolver"),
              new Object[] {thrown, handler},
              thrown,
              request,
              handler);
    }
    Method method = (Method) Reflect.call(found, "getMethod");
    Class<?> type = (Class<?>) Reflect.call(found, "getBeanType");
    // Spring's own methods answer an unknown path with a 404, as no handler at all does.
    boolean isNone =
        found == null
            || handler == null
                && method.getDeclaringClass().getName().startsWith("org.springframework.");
    visit.put("exceptionHandler", isNone ? "" : Reflect.stableName(type) + "#" + method.getName());
  }

  /** Since Spring 6.2 the choice depends on the request too. */
  private static Object lookUp(Object resolver, Object[] older, Object... newer) {
    String name = "getExceptionHandlerMethod";
    return Reflect.mustCall(resolver, name, Reflect.has(resolver, name, newer) ? newer : older);
  }

  /** An exception of this class, whose constructors differ by version. Null without the class. */
  private static Object sample(String name) {
    Class<?> type = Doors.spring(name);
    for (Constructor<?> each : type == null ? new Constructor<?>[0] : type.getConstructors()) {
      try {
        return each.newInstance(
            Arrays.stream(each.getParameterTypes())
                .map(it -> it == String.class ? "" : null)
                .toArray());
      } catch (ReflectiveOperationException | RuntimeException unfit) {
        // Another constructor may take these arguments.
      }
    }
    return null;
  }
}
