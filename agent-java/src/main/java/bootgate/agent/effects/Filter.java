package bootgate.agent.effects;

import bootgate.agent.Reflect;
import bootgate.agent.output.Json;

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

  void write(Json json) {
    json.object().put("class", Reflect.stableName(instance.getClass()));
    json.put("context", context.label).put("bean", bean).end();
  }
}
