package bootgate.agent.state;

import java.util.ArrayDeque;
import java.util.ArrayList;
import java.util.Collection;
import java.util.EnumSet;
import java.util.IdentityHashMap;
import java.util.List;
import java.util.Map;
import java.util.Queue;
import java.util.Set;
import java.util.TreeSet;
import java.util.function.Function;

/** Reads the fields of one bean breadth first. It stops at other beans, and knows no library. */
final class Walk {
  /** In the units of {@link #costOf}: four ordinary objects deep. */
  static final int DEPTH = 8;

  private static final int DEEPEST_OPTIONAL_PART = 4;

  static final int MOST_OBJECTS = 2000;
  static final int MOST_ENTRIES = 10_000;

  /** A larger collection holds data and not parts, so its elements are not entered. */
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
  private int mostDepth = DEPTH;

  Walk(Layouts layouts, Values values, Function<Object, String> beanNames) {
    this.layouts = layouts;
    this.values = values;
    this.beanNames = beanNames;
  }

  /** For a bean that a library generates, such as a repository. All its likes hold the same. */
  Walk shallow() {
    mostDepth = DEPTH / 2;
    return this;
  }

  Walk from(Object root, String prefix) {
    enter(root, prefix, 0);
    for (Step step = steps.poll(); step != null; step = steps.poll()) {
      List<Slot> slots = layouts.of(step.object.getClass(), step.depth == 0);
      int depth = step.depth + (step.depth == 0 ? 2 : costOf(slots));
      for (Slot slot : slots) {
        read(step, slot, depth);
      }
    }
    return this;
  }

  /** The walk sees further through a mere wrapper, and less far into a whole subsystem. */
  private static int costOf(List<Slot> slots) {
    return slots.size() <= 2 ? 1 : slots.size() <= 40 ? 2 : 4;
  }

  private void read(Step step, Slot slot, int depth) {
    String path = step.prefix.concat(slot.name);
    Object value = Values.unwrap(slot.read(step.object));
    if (slot.isFilledLater) {
      facts.add("~".concat(path), values.scalarOf(value != null));
    }
    // Far down, a part that is absent or of its field's own type tells only that a cache was used.
    boolean isDeep = step.depth > DEEPEST_OPTIONAL_PART;
    if (value == null) {
      if (!slot.isFilledLater && !(isDeep && slot.holdsPart)) {
        facts.add(path, Values.NONE);
      }
    } else if (Values.isNumeric(value)) {
      readAmount(path, value, step.object, slot);
    } else if (!Values.isText(value.getClass())) {
      Collection<?> elements = beanNames.apply(value) == null ? Values.elementsOf(value) : null;
      if (elements == null) {
        String name = describe(value, path.concat("."), depth);
        if (!(isDeep && slot.holdsPart && value.getClass() == slot.field.getType())) {
          facts.add(path, name);
        }
      } else {
        readElements(path, value, elements, depth);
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

  /** The classes in a map or set are no fact: most are caches, which fill as the service works. */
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
    if (owner instanceof List || owner instanceof Object[]) {
      facts.addAll(path, names, BeanFacts.Shape.LIST);
    } else if (owner instanceof EnumSet) {
      facts.addAll(path, names, BeanFacts.Shape.SET);
    }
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
    if (depth >= mostDepth || Values.isJdk(object.getClass())) {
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
