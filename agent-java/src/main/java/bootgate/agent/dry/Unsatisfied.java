package bootgate.agent.dry;

import bootgate.agent.output.Json;
import java.util.ArrayList;
import java.util.Collections;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.TreeSet;

/**
 * An injection point that the definitions do not fill, as {@code src/model/dry.ts} describes it.
 */
final class Unsatisfied {
  Definition bean;
  InjectionPoint point;
  String context;

  /** Null for {@code @DependsOn}. */
  Class<?> type;

  final List<String> candidates = new ArrayList<>();
  final List<String> rejected = new ArrayList<>();
  final Set<String> possible = new TreeSet<>();

  /** The {@code @Profile} expressions of each definition that a condition left out. */
  Map<String, List<String>> skipped = Collections.emptyMap();

  Class<?> declaringClass() {
    if (point.member != null) {
      return point.member.getDeclaringClass();
    }
    return bean.configuration != null ? bean.configuration : bean.injectedClass();
  }

  void write(Json json) {
    Class<?> declaring = declaringClass();
    json.object()
        .put("bean", bean.name.replaceFirst("^scopedTarget\\.", ""))
        .put("context", context);
    json.put("class", declaring == null ? "unknown" : declaring.getName()).put("via", point.via());
    if (point.member != null && !point.via().equals("constructor")) {
      json.put("member", point.member.getName());
    }
    json.put("type", type == null ? null : type.getName()).put("named", point.named());
    json.strings("candidates", candidates)
        .strings("rejected", rejected)
        .strings("possible", possible);
    json.array("skipped");
    for (Map.Entry<String, List<String>> source : skipped.entrySet()) {
      json.object().put("source", source.getKey()).strings("profiles", source.getValue()).end();
    }
    json.end().end();
  }
}
