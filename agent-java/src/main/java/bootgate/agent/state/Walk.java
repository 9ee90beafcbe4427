package bootgate.agent.state;

import java.util.ArrayDeque;
import java.util.ArrayList;
import java.util.Collection;
import java.util.IdentityHashMap;
import java.util.List;
import java.util.Map;
import java.util.Queue;
import java.util.Set;
import java.util.TreeSet;
import java.util.function.Function;

/** Reads the fields of one bean breadth first. It stops at other beans, and knows no library. */
final class Walk {
  static final int DEPTH = 4;
  static final int MOST_OBJECTS = 2000;
  static final int MOST_ENTRIES = 10_000;

  /** A larger collection holds data and not parts, so only the classes in it are recorded. */
  static final int MOST_ENTERED = 32;

  private static final class Step {
    final Object object;
    final String prefix;
    final int depth;

    Step(Object object, String prefix, int depth) {
      this.object = object;
      this.prefix = prefix;
      this.depth = depth;
    }
  }

  final BeanFacts facts = new BeanFacts();

  /** The limits that it stopped at. */
  final Set<String> limits = new TreeSet<>();

  private final Layouts layouts;
  private final Values values;
  private final Function<Object, String> beanNames;
  private final Queue<Step> steps = new ArrayDeque<>();

  /** The depth at which each object was first met. */
  private final Map<Object, Integer> met = new IdentityHashMap<>();

  private int entered;

  Walk(Layouts layouts, Values values, Function<Object, String> beanNames) {
    this.layouts = layouts;
    this.values = values;
    this.beanNames = beanNames;
  }

  Walk from(Object root, String prefix) {
    enter(root, prefix, 0);
    for (Step step = steps.poll(); step != null; step = steps.poll()) {
      for (Slot slot : layouts.of(step.object.getClass(), step.depth == 0)) {
        read(step, slot);
      }
    }
    return this;
  }

  private void read(Step step, Slot slot) {
    String path = step.prefix.concat(slot.name);
    Object value = Values.unwrap(slot.read(step.object));
    if (value == null) {
      facts.add(path, Values.NONE);
    } else if (Values.isNumeric(value)) {
      readAmount(path, value, step.object, slot);
    } else if (!Values.isText(value.getClass())) {
      Collection<?> elements = beanNames.apply(value) == null ? Values.elementsOf(value) : null;
      if (elements == null) {
        facts.add(path, describe(value, path.concat("."), step.depth + 1));
      } else {
        readElements(path, value, elements, step.depth + 1);
      }
    }
  }

  /** A number in one of the service's own classes may be a PIN. */
  private void readAmount(String path, Object value, Object holder, Slot slot) {
    String jar = Jars.of(slot.field.getDeclaringClass());
    if (jar.isEmpty()) {
      return;
    }
    if (FeatureMasks.isMask(slot.field)) {
      long mask = ((Number) value).longValue();
      for (Map.Entry<String, Boolean> each :
          FeatureMasks.switchesOf(holder, slot, mask).entrySet()) {
        facts.add(path + "." + each.getKey(), values.scalarOf(each.getValue()));
      }
      return;
    }
    String amount = Values.amountOf(value, slot);
    if (amount != null) {
      facts.addAmount(path, amount, jar);
    }
  }

  private void readElements(String path, Object owner, Collection<?> collection, int depth) {
    Object[] elements;
    try {
      if (collection.size() > MOST_ENTRIES) {
        limits.add("entries");
        return;
      }
      elements = collection.toArray();
    } catch (RuntimeException changedMeanwhile) {
      return;
    }
    List<String> names = new ArrayList<>();
    for (Object element : elements) {
      if (element == null) {
        continue;
      }
      if (Values.isText(element.getClass()) || Values.isNumeric(element)) {
        return;
      }
      String prefix = path + "[" + values.classOf(element.getClass()).substring(6) + "].";
      names.add(describe(element, prefix, elements.length > MOST_ENTERED ? DEPTH : depth));
    }
    boolean isOrdered = owner instanceof List || owner instanceof Object[];
    facts.addAll(path, names, isOrdered ? BeanFacts.Shape.LIST : BeanFacts.Shape.SET);
  }

  /** Names the value, and has its fields read later unless it is another bean. */
  private String describe(Object value, String prefix, int depth) {
    String scalar = values.scalarOf(value);
    if (scalar != null) {
      return scalar;
    }
    String bean = beanNames.apply(value);
    if (bean != null) {
      return "bean:".concat(bean);
    }
    enter(value, prefix, depth);
    return values.classOf(value.getClass());
  }

  /**
   * An object is read again only beside its first place, so a cycle ends and order is no matter.
   */
  private void enter(Object object, String prefix, int depth) {
    if (depth >= DEPTH || Values.isJdk(object.getClass())) {
      return;
    }
    Integer first = met.putIfAbsent(object, depth);
    if (first != null && first < depth) {
      return;
    }
    if (++entered > MOST_OBJECTS) {
      limits.add("objects");
    } else {
      steps.add(new Step(object, prefix, depth));
    }
  }
}
