package bootgate.agent.effects;

import bootgate.agent.Reflect;
import java.lang.reflect.InvocationHandler;
import java.lang.reflect.Method;
import java.lang.reflect.Proxy;
import java.net.URI;
import java.net.URISyntaxException;
import java.util.HashMap;
import java.util.Map;

/**
 * Stands in for a request with a method, a path and nothing else. It throws when asked for more,
 * which makes the matcher that asked unknown.
 */
final class AnonymousRequest implements InvocationHandler {
  private final Map<String, Object> answers = new HashMap<>();
  private final Map<Object, Object> attributes = new HashMap<>();

  private AnonymousRequest() {}

  /** {@code servletPath} is empty for the default servlet. */
  static Object forServlet(
      ServletContainer container, String method, String servletPath, String path) {
    LiveContext live = container.live;
    String api =
        live.isA(container.servletContext, "jakarta.servlet.ServletContext") ? "jakarta" : "javax";
    boolean isDefault = servletPath.isEmpty();
    AnonymousRequest request = new AnonymousRequest();
    request.with("getMethod", method).with("getServletContext", container.servletContext);
    request.with("getContextPath", "").with("getRequestURI", servletPath + path);
    request.with("getServletPath", isDefault ? path : servletPath);
    request.with("getPathInfo", isDefault ? null : path).with("getCharacterEncoding", "UTF-8");
    request.with("getQueryString", null).with("getHeader", null).with("getParameter", null);
    request.with("getDispatcherType", constant(live, api + ".servlet.DispatcherType", "REQUEST"));
    Class<?> mapping = live.type(api + ".servlet.http.HttpServletMapping");
    if (mapping != null) {
      Object match =
          constant(live, api + ".servlet.http.MappingMatch", isDefault ? "DEFAULT" : "PATH");
      AnonymousRequest mapped = new AnonymousRequest().with("getMappingMatch", match);
      mapped.with("getPattern", isDefault ? "/" : servletPath + "/*");
      request.with("getHttpServletMapping", mapped.as(mapping));
    }
    return request.as(live.type(api + ".servlet.http.HttpServletRequest"));
  }

  static Object forWebFlux(LiveContext live, String method, String path) {
    String http = "org.springframework.http.";
    URI uri = uriOf(path);
    AnonymousRequest request = new AnonymousRequest().with("getURI", uri);
    request.with(
        "getMethod", Reflect.mustCallStatic(live.type(http + "HttpMethod"), "valueOf", method));
    request.with(
        "getPath",
        Reflect.mustCallStatic(live.type(http + "server.RequestPath"), "parse", uri, ""));
    request.with("getMethodValue", method);
    AnonymousRequest exchange = new AnonymousRequest().with("getApplicationContext", live.context);
    exchange.with("getRequest", request.as(live.type(http + "server.reactive.ServerHttpRequest")));
    exchange.with("getAttributes", exchange.attributes);
    return exchange.as(live.type("org.springframework.web.server.ServerWebExchange"));
  }

  /** What a request of this class answers to one of its getters. */
  static Object ask(Object request, String getter) {
    return ((AnonymousRequest) Proxy.getInvocationHandler(request)).answers.get(getter);
  }

  private AnonymousRequest with(String getter, Object answer) {
    answers.put(getter, answer);
    return this;
  }

  private Object as(Class<?> type) {
    return Reflect.implement(type, this);
  }

  @Override
  public Object invoke(Object self, Method method, Object[] arguments) {
    switch (method.getName()) {
      case "getAttribute":
        return attributes.get(arguments[0]);
      case "setAttribute":
        return attributes.put(arguments[0], arguments[1]);
      case "removeAttribute":
        return attributes.remove(arguments[0]);
      case "toString":
        return "an anonymous request";
      default:
        if (!answers.containsKey(method.getName())) {
          throw new UnsupportedOperationException(method.getName());
        }
        return answers.get(method.getName());
    }
  }

  private static Object constant(LiveContext live, String enumeration, String name) {
    return Reflect.mustCallStatic(live.type(enumeration), "valueOf", name);
  }

  private static URI uriOf(String path) {
    try {
      return new URI(null, null, path, null);
    } catch (URISyntaxException impossible) {
      throw new IllegalArgumentException(impossible);
    }
  }
}
