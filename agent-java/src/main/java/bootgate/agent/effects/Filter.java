package bootgate.agent.effects;

import bootgate.agent.Reflect;
import bootgate.agent.output.Json;
import java.util.stream.Stream;

/** A servlet filter or {@code WebFilter} that requests pass. */
final class Filter {
  final LiveContext context;
  final Object instance;
  final String bean;

  Filter(LiveContext context, Object instance, String bean) {
    this.context = context;
    this.instance = instance;
    this.bean = bean;
  }

  boolean isSpringSecurity() {
    String web = "org.springframework.security.web.";
    return Stream.of("FilterChainProxy", "debug.DebugFilter", "server.WebFilterChainProxy")
        .anyMatch(name -> Reflect.isA(instance, web + name));
  }

  void write(Json json) {
    json.object().put("class", Reflect.stableName(instance.getClass()));
    json.put("context", context.label).put("bean", bean).end();
  }
}
