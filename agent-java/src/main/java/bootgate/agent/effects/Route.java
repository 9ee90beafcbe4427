package bootgate.agent.effects;

import bootgate.agent.output.Json;
import bootgate.agent.secrets.StoredPath;
import java.lang.reflect.Method;

/** One HTTP method and path that the service answers. */
final class Route {
  static final String ANY_METHOD = "*";

  final LiveContext context;
  final String method;

  /** As it is mapped. It may hold a setting's value, so a measurement gets {@link #stored}. */
  final String path;

  StoredPath stored;
  String kind;
  String handler;
  String bean;
  String endpoint;

  /** The {@code RequestMappingInfo}, for a route that has one. */
  Object mapping;

  /** The controller's class and method, for a route that has them. */
  Class<?> controller;

  Method handlerMethod;

  Route(LiveContext context, String kind, String method, String path) {
    this.context = context;
    this.kind = kind;
    this.method = method;
    this.path = path.startsWith("/") ? path : "/" + path;
  }

  /** Mappings that differ only in parameters, headers or media types are one route. */
  String key() {
    return context.label + " " + path + " " + method;
  }

  void write(Json json, boolean getsRequests) {
    stored.writeTo(json.object().put("method", method)).put("kind", kind);
    json.put("context", context.label).put("handler", handler).put("bean", bean);
    json.put("endpoint", endpoint);
    if (getsRequests) {
      Targets.writeRoute(this, json);
    }
    json.end();
  }
}
