package bootgate.agent.effects;

import bootgate.agent.Reflect;
import java.util.Collection;
import java.util.Map;

/** Tells which endpoint a route of one of the actuator's handler mappings belongs to. */
final class Actuator {
  private final Object mapping;
  private final Collection<?> endpoints;

  private Actuator(Object mapping) {
    this.mapping = mapping;
    Object controllers = Reflect.field(mapping, "handlers");
    this.endpoints =
        controllers instanceof Map
            ? ((Map<?, ?>) controllers).values()
            : Reflect.items(Reflect.call(mapping, "getEndpoints"));
  }

  /** Null for any other mapping. */
  static Actuator behind(Object mapping) {
    for (Class<?> type = mapping.getClass(); type != null; type = type.getSuperclass()) {
      String name = type.getName();
      if (name.startsWith("org.springframework.boot.") && name.endsWith("EndpointHandlerMapping")) {
        return new Actuator(mapping);
      }
    }
    return null;
  }

  /** Makes the route its endpoint's. False for the {@code .json} twin that Boot 1.5 gives each. */
  boolean describe(Route route) {
    route.kind = "actuator";
    Object base = Reflect.call(Reflect.field(mapping, "endpointMapping"), "getPath");
    if (base == null) {
      route.endpoint = (String) Reflect.call(route.context.bean(route.bean), "getName");
      return !route.path.endsWith(".json");
    }
    route.handler = null;
    route.handlerMethod = null;
    Object endpoint = endpointAt(route.path, base.toString());
    if (endpoint != null) {
      Object bean = Reflect.call(endpoint, "getEndpointBean");
      route.endpoint = String.valueOf(Reflect.firstCall(endpoint, "getEndpointId", "getId"));
      route.bean = route.context.nameOf(bean);
      route.handler = bean == null ? null : Reflect.stableName(bean.getClass());
    } else {
      route.bean = route.context.nameOf(mapping);
    }
    return true;
  }

  private Object endpointAt(String path, String base) {
    // A health group's further path, such as /livez, has a mapping that serves nothing else.
    boolean servesHealthOnly = mapping.getClass().getSimpleName().startsWith("AdditionalHealth");
    for (Object endpoint : endpoints) {
      String root =
          (base + "/" + Reflect.mustCall(endpoint, "getRootPath") + "/").replace("//", "/");
      if (servesHealthOnly || (path + "/").startsWith(root)) {
        return endpoint;
      }
    }
    return null;
  }
}
