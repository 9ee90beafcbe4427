package bootgate.agent.dry;

import bootgate.agent.Reflect;
import java.util.ArrayDeque;
import java.util.ArrayList;
import java.util.Collections;
import java.util.Deque;
import java.util.HashMap;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.Set;

/** Resolves every injection point of one context from its definitions. */
final class Injections {
  final BeanTypes types;
  private final SkippedDefinitions skipped;
  private final String context;
  private final PointReader reader;
  private final Candidates candidates;

  /** For each bean, the beans that creating it would create. */
  private final Map<String, List<String>> needs = new HashMap<>();

  private final Map<String, List<InjectionPoint>> points = new HashMap<>();
  private final List<Unsatisfied> unsatisfied = new ArrayList<>();
  private Set<String> eager = Collections.emptySet();

  Injections(BeanTypes types, List<Object> skippedMetadata, String context) {
    this.types = types;
    this.skipped = new SkippedDefinitions(types, skippedMetadata);
    this.context = context;
    this.reader = new PointReader(types);
    this.candidates = new Candidates(types);
  }

  /** Tells the bean factory of each dependency, and returns the points that would stop the boot. */
  List<Unsatisfied> resolveAll() {
    for (Definition bean : types.own) {
      needs.put(bean.name, new ArrayList<>());
      if (!bean.created && bean.merged != null) {
        resolvePointsOf(bean);
      }
    }
    eager = createdAtStartup();
    unsatisfied.removeIf(point -> !eager.contains(point.bean.name));
    PossibleSuppliers suppliers = new PossibleSuppliers(types, skipped);
    for (Unsatisfied point : unsatisfied) {
      point.context = context;
      if (point.candidates.isEmpty()) {
        point.possible.addAll(suppliers.of(point));
        point.skipped = skipped.supplying(point);
      }
    }
    return unsatisfied;
  }

  boolean isCreatedAtStartup(Definition bean) {
    return eager.contains(bean.name);
  }

  List<InjectionPoint> pointsOf(Definition bean) {
    return points.getOrDefault(bean.name, Collections.emptyList());
  }

  private void resolvePointsOf(Definition bean) {
    Object configuration = Reflect.call(bean.merged, "getFactoryBeanName");
    if (configuration != null) {
      needs.get(bean.name).add((String) configuration);
    }
    try {
      points.put(bean.name, reader.pointsOf(bean));
      for (InjectionPoint point : pointsOf(bean)) {
        resolve(bean, point);
      }
    } catch (RuntimeException | LinkageError unreadable) {
      // Its class mentions one that is absent, or Spring would have had to create a bean to answer.
    }
  }

  private void resolve(Definition bean, InjectionPoint point) {
    Unsatisfied open = new Unsatisfied();
    open.bean = bean;
    open.point = point;
    List<String> chosen = candidates.choose(open);
    if (chosen == null) {
      unsatisfied.add(open);
      return;
    }
    for (String name : chosen) {
      Reflect.mustCall(types.factory, "registerDependentBean", name, bean.name);
      needs
          .get(bean.name)
          .add((String) Reflect.mustCall(types.factory, "transformedBeanName", name));
    }
  }

  private Set<String> createdAtStartup() {
    Deque<String> waiting = new ArrayDeque<>();
    for (Definition bean : types.own) {
      // Spring Cloud creates the beans of its refresh scope at startup too.
      boolean isShared =
          bean.is("isSingleton") || "refresh".equals(Reflect.call(bean.merged, "getScope"));
      if (isShared && !bean.is("isLazyInit")) {
        waiting.add(bean.name);
      }
    }
    Set<String> reached = new HashSet<>();
    while (!waiting.isEmpty()) {
      String name = waiting.pop();
      if (reached.add(name) && needs.containsKey(name)) {
        waiting.addAll(needs.get(name));
      }
    }
    return reached;
  }
}
