package bootgate.agent.effects;

import bootgate.agent.output.Json;
import bootgate.agent.secrets.StoredPath;
import java.lang.reflect.Method;
import java.util.Map;
import java.util.TreeMap;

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

  /** For a route of any method, the decision on a GET. */
  Decision decision;

  final Map<String, Access> accessByMethod = new TreeMap<>();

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

  /** A path that the pattern stands for: every variable and wildcard becomes {@code 1}. */
  String samplePath() {
    StringBuilder sample = new StringBuilder();
    int depth = 0;
    for (char letter : path.replace("**", "*").toCharArray()) {
      if (depth == 0) {
        sample.append("{*?".indexOf(letter) < 0 ? letter : '1');
      }
      depth += letter == '{' ? 1 : letter == '}' ? -1 : 0;
    }
    return sample.toString();
  }

  void write(Json json, boolean getsRequests) {
    stored.writeTo(json.object().put("method", method)).put("kind", kind);
    json.put("context", context.label).put("handler", handler).put("bean", bean);
    json.put("endpoint", endpoint);
    if (getsRequests) {
      Targets.writeRoute(this, json);
    }
    if (decision != null) {
      json.put("access", decision.access.label);
      json.put("decidedBy", decision.decidedBy).put("chain", decision.chain);
    }
    if (!accessByMethod.isEmpty()) {
      json.object("accessByMethod");
      accessByMethod.forEach((name, access) -> json.put(name, access.label));
      json.end();
    }
    json.end();
  }
}
