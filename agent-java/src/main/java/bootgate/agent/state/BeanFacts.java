package bootgate.agent.state;

import bootgate.agent.output.Json;
import java.util.Collection;
import java.util.LinkedHashMap;
import java.util.LinkedHashSet;
import java.util.Map;
import java.util.Set;
import java.util.TreeSet;

/**
 * The facts of one bean by path. Elements of one class share a path, because a map's keys are text
 * and cannot be stored, so a path may come to hold several values.
 */
final class BeanFacts {
  enum Shape {
    VALUE,
    LIST,
    SET
  }

  private static final class Fact {
    final Set<String> values = new LinkedHashSet<>(2);
    Shape shape;

    @Override
    public String toString() {
      return values.toString();
    }
  }

  private final Map<String, Fact> byPath = new LinkedHashMap<>();

  /** For each path of a number, the files of the classes that hold it. */
  private final Map<String, Set<String>> holders = new LinkedHashMap<>();

  int size() {
    return byPath.size();
  }

  void add(String path, String value) {
    factAt(path, Shape.VALUE).values.add(value);
  }

  void addAmount(String path, String value, String file) {
    add(path, value);
    if (!holders.containsKey(path)) {
      holders.put(path, new TreeSet<>());
    }
    holders.get(path).add(file);
  }

  void addAll(String path, Collection<String> values, Shape shape) {
    factAt(path, shape).values.addAll(values);
  }

  void write(Json json) {
    json.array("facts");
    for (Map.Entry<String, Fact> entry : byPath.entrySet()) {
      Fact fact = entry.getValue();
      json.object().put("path", entry.getKey());
      if (fact.shape == Shape.LIST) {
        json.strings("list", fact.values);
      } else if (fact.shape == Shape.VALUE && fact.values.size() == 1) {
        json.put("value", fact.values.iterator().next());
      } else {
        json.strings(fact.shape == Shape.SET ? "set" : "each", new TreeSet<>(fact.values));
      }
      if (holders.containsKey(entry.getKey())) {
        json.strings("heldIn", holders.get(entry.getKey()));
      }
      json.end();
    }
    json.end();
  }

  @Override
  public String toString() {
    return byPath.toString();
  }

  /** Several lists at one path have no common order. */
  private Fact factAt(String path, Shape shape) {
    Fact fact = byPath.get(path);
    if (fact == null) {
      fact = new Fact();
      fact.shape = shape;
      byPath.put(path, fact);
    } else if (shape != Shape.VALUE || fact.shape != Shape.VALUE) {
      fact.shape = Shape.SET;
    }
    return fact;
  }
}
