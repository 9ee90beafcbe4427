package bootgate.agent.dry;

import bootgate.agent.Reflect;
import bootgate.agent.output.Json;
import bootgate.agent.secrets.StoredPath;
import java.lang.reflect.AnnotatedElement;
import java.lang.reflect.Method;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.Collections;
import java.util.HashSet;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Set;

/** The routes that {@code @RequestMapping} declares, read from the controllers' definitions. */
final class AnnotatedRoutes {
  private final Json json = Json.record("http");
  private final Set<String> seen = new HashSet<>();
  private final Object environment;
  private final Class<?> annotations;
  private final Class<?> controller;
  private final Class<?> mapping;
  private final boolean needsController;

  private AnnotatedRoutes(Object context, BeanTypes types) {
    environment = Reflect.call(context, "getEnvironment");
    annotations = types.load("org.springframework.core.annotation.AnnotatedElementUtils");
    controller = types.load("org.springframework.stereotype.Controller");
    mapping = types.load("org.springframework.web.bind.annotation.RequestMapping");
    needsController = types.isSpring6OrLater();
  }

  /** The {@code http} record, with only the application's type and these routes. */
  static Json of(Object context, BeanTypes types) {
    AnnotatedRoutes routes = new AnnotatedRoutes(context, types);
    String type = applicationType(context);
    routes.json.put("type", type).put("hasPlaceholders", true).array("routes");
    for (Definition bean : types.own) {
      if (!type.equals("none") && routes.mapping != null && bean.factoryType == null) {
        routes.addController(bean);
      }
    }
    return routes.json.end();
  }

  private static String applicationType(Object context) {
    if (context.getClass().getSimpleName().contains("Reactive")) {
      return "reactive";
    }
    return Reflect.isA(
            context, "org.springframework.web.context.support.GenericWebApplicationContext")
        ? "servlet"
        : "none";
  }

  private void addController(Definition bean) {
    Class<?> type = bean.injectedClass();
    if (type == null || !isController(type)) {
      return;
    }
    Object shared = find(type, mapping);
    Set<Method> methods = new LinkedHashSet<>();
    for (Class<?> owner = type;
        owner != null && owner != Object.class;
        owner = owner.getSuperclass()) {
      Collections.addAll(methods, owner.getDeclaredMethods());
    }
    Collections.addAll(methods, type.getMethods());
    Set<String> overriding = new HashSet<>();
    for (Method method : methods) {
      boolean isNew =
          overriding.add(method.getName() + Arrays.toString(method.getParameterTypes()));
      Object own = isNew && !method.isBridge() ? find(method, mapping) : null;
      if (own != null) {
        addMapping(
            shared,
            own,
            type.getName() + "#" + method.getName(),
            bean.name.replaceFirst("^scopedTarget\\.", ""));
      }
    }
  }

  private boolean isController(Class<?> type) {
    // Reading the annotations of all of Spring's own beans would take longer than all the rest.
    if (type.getName().startsWith("org.springframework.")
        && !type.getName().matches(".*(Controller|Resource|Endpoint|\\.samples\\..*)")) {
      return false;
    }
    return find(type, controller) != null
        || !needsController && !type.isInterface() && find(type, mapping) != null;
  }

  private void addMapping(Object shared, Object own, String handler, String bean) {
    Set<String> methods = new LinkedHashSet<>(valuesOf(shared, "method"));
    methods.addAll(valuesOf(own, "method"));
    for (String prefix : pathsOf(shared)) {
      for (String suffix : pathsOf(own)) {
        String path = suffix.isEmpty() ? prefix : prefix.replaceFirst("/\\*?$", "") + suffix;
        for (String method : methods.isEmpty() ? Collections.singleton("*") : methods) {
          if (seen.add(method + " " + path)) {
            String mapped = path.isEmpty() ? "/" : path;
            StoredPath.ofAnnotated(mapped, shared, own, environment, text -> text)
                .writeTo(json.object().put("method", method));
            json.put("kind", "controller")
                .put("context", "")
                .put("handler", handler)
                .put("bean", bean)
                .end();
          }
        }
      }
    }
  }

  /** Each with a leading slash, or one empty path. */
  private List<String> pathsOf(Object annotation) {
    List<String> paths = new ArrayList<>();
    for (String declared : valuesOf(annotation, "path")) {
      Object resolved = Reflect.call(environment, "resolvePlaceholders", declared);
      String path = resolved == null ? declared : (String) resolved;
      paths.add(path.isEmpty() || path.startsWith("/") ? path : "/" + path);
    }
    return paths.isEmpty() ? Collections.singletonList("") : paths;
  }

  private static List<String> valuesOf(Object annotation, String attribute) {
    return Reflect.strings(Reflect.call(annotation, attribute));
  }

  private Object find(AnnotatedElement element, Class<?> annotation) {
    return Reflect.mustCallStatic(annotations, "findMergedAnnotation", element, annotation);
  }
}
