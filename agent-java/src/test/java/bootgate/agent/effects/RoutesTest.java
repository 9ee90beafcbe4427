package bootgate.agent.effects;

import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertNull;

import bootgate.agent.Recordings;
import com.fasterxml.jackson.databind.JsonNode;
import java.util.List;
import java.util.Map;
import org.junit.jupiter.api.Test;
import org.springframework.beans.factory.annotation.Value;
import org.springframework.context.annotation.Bean;
import org.springframework.context.annotation.Lazy;
import org.springframework.stereotype.Controller;
import org.springframework.web.bind.annotation.GetMapping;
import org.springframework.web.bind.annotation.RequestMapping;
import org.springframework.web.bind.annotation.RequestMethod;
import org.springframework.web.context.support.GenericWebApplicationContext;
import org.springframework.web.servlet.function.HandlerFunction;
import org.springframework.web.servlet.function.RequestPredicates;
import org.springframework.web.servlet.function.RouterFunction;
import org.springframework.web.servlet.function.ServerResponse;
import org.springframework.web.servlet.handler.SimpleUrlHandlerMapping;
import org.springframework.web.servlet.mvc.ParameterizableViewController;
import org.springframework.web.servlet.mvc.method.annotation.RequestMappingHandlerMapping;
import org.springframework.web.servlet.resource.ResourceHttpRequestHandler;

class RoutesTest {
  private static final Map<String, Object> SETTINGS = Map.of("token", "s3same");

  @Controller
  @RequestMapping("orders")
  static class Orders {
    @RequestMapping(
        path = {"", "/{id}"},
        method = {RequestMethod.GET, RequestMethod.PUT})
    void one() {}

    @GetMapping(path = "/{id}", params = "long")
    void sameRoute() {}

    @RequestMapping("/hook/${token}")
    void hook() {}
  }

  static class Functions {
    @Bean
    RouterFunction<ServerResponse> stock(@Value("${token}") String token) {
      HandlerFunction<ServerResponse> ok = request -> ServerResponse.ok().build();
      return org.springframework.web.servlet.function.RouterFunctions.route()
          .path("/stock", nested -> nested.GET("/{id}", ok).POST("/" + token, ok))
          .route(RequestPredicates.GET("/a").or(RequestPredicates.path("/b")), ok)
          .build();
    }
  }

  static class Pages {
    @Bean
    SimpleUrlHandlerMapping pages() {
      Object page = new ParameterizableViewController();
      return new SimpleUrlHandlerMapping(
          Map.of("/", page, "/about", page, "/files/**", new ResourceHttpRequestHandler()));
    }
  }

  static class LazyMapping {
    @Bean
    @Lazy
    SimpleUrlHandlerMapping late() {
      throw new AssertionError("A reader must create no bean.");
    }
  }

  private static JsonNode http(Class<?>... classes) {
    var context = Recordings.define(new GenericWebApplicationContext(), SETTINGS, classes);
    return Recordings.of(context, EffectHooks.RECORDER::write).get("http");
  }

  private static List<String> routes(Class<?>... classes) {
    return Recordings.rows(http(classes).get("routes"), "method", "path");
  }

  @Test
  void mappingIsOneRouteForEachMethodAndPath() {
    assertEquals(
        List.of(
            "* /orders/hook/${token}",
            "GET /orders",
            "GET /orders/{id}",
            "PUT /orders",
            "PUT /orders/{id}"),
        routes(RequestMappingHandlerMapping.class, Orders.class));
  }

  @Test
  void ofTwoHandlersOfOneRouteTheFirstByNameIsKept() {
    JsonNode routes = http(RequestMappingHandlerMapping.class, Orders.class).get("routes");
    String handler = Orders.class.getName();
    assertEquals(
        List.of(handler + "#hook", handler + "#one"),
        Recordings.rows(routes, "handler").stream().distinct().toList());
  }

  @Test
  void routerFunctionsAreReadThroughNestingAndAlternatives() {
    assertEquals(
        List.of("* /b", "GET /a", "GET /stock/{id}", "POST /stock/${token}"),
        routes(Functions.class));
  }

  @Test
  void urlMappingsCountButForStaticFiles() {
    assertEquals(List.of("GET /", "GET /about"), routes(Pages.class));
  }

  @Test
  void lazyMappingMakesTheRoutesUnknownAndNotEmpty() {
    JsonNode http = http(LazyMapping.class);
    assertNull(http.get("routes"));
    assertEquals(List.of("routes"), Recordings.rows(http.get("gaps"), "part"));
  }
}
