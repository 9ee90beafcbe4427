package bootgate.agent.state;

import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertFalse;
import static org.junit.jupiter.api.Assertions.assertTrue;

import java.time.Duration;
import java.util.AbstractList;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.Collections;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.concurrent.TimeUnit;
import org.junit.jupiter.api.Test;

/** The classes here lie in a folder, as a service's own do. */
class WalkTest {
  static class Node {
    final boolean open = true;
    final List<Object> next = new ArrayList<>();
  }

  static class Shop {
    final String greeting = "hello";
    final Object boxedText = "hello";
    final char[] letters = {'a'};
    final int maxCode = 4711;
    final Duration timeout = Duration.ofSeconds(4711);
    final List<Integer> codes = Arrays.asList(4711);
    final boolean hasPassword = true;
    final Node signingKey = new Node();
    final TimeUnit unit = TimeUnit.DAYS;
    boolean started = true;
    boolean strict = true;
    Object keySerializer;

    void setStrict(boolean strict) {
      this.strict = strict;
    }
  }

  static class Holder {
    Object held;
  }

  private static Walk walk(Object root, Object otherBean) {
    return new Walk(new Layouts(), new Values(), it -> it == otherBean ? "other" : null)
        .from(root, "");
  }

  private static Walk holding(Object held) {
    Holder holder = new Holder();
    holder.held = held;
    return walk(holder, null);
  }

  @Test
  void keepsSettingsAndNeitherTextNorOwnNumbersNorCredentials() {
    assertEquals(
        "{unit=[enum:DAYS], strict=[flag:true], keySerializer=[none]}",
        walk(new Shop(), null).facts.toString());
  }

  @Test
  void namesAnotherBeanAndKeepsTheOrderOfAList() {
    Node root = new Node();
    Shop other = new Shop();
    root.next.addAll(Arrays.asList(new Holder(), other));
    assertEquals(
        "{open=[flag:true], next=[class:WalkTest$Holder, bean:other],"
            + " next[WalkTest$Holder].held=[none]}",
        walk(root, other).facts.toString());
  }

  @Test
  void endsACycleWithNothingLeftOut() {
    Node root = new Node();
    root.next.add(root);
    Walk walk = walk(root, null);
    assertEquals(2, walk.facts.size());
    assertTrue(walk.limits.isEmpty());
  }

  @Test
  void stopsInADenseGraph() {
    List<Node> nodes = new ArrayList<>();
    for (int at = 0; at < 30_000; at++) {
      nodes.add(new Node());
    }
    for (int at = 0; at < nodes.size(); at++) {
      for (int link = 1; link <= 30; link++) {
        nodes.get(at).next.add(nodes.get((at * 30 + link) % nodes.size()));
      }
    }
    assertEquals(Collections.singleton("objects"), walk(nodes.get(0), null).limits);
  }

  @Test
  void stopsAtALargeCache() {
    Map<Integer, Object> cache = new HashMap<>();
    for (int at = 0; at <= Walk.MOST_ENTRIES; at++) {
      cache.put(at, cache);
    }
    assertEquals(Collections.singleton("entries"), holding(cache).limits);
  }

  @Test
  void runsNoCodeOfTheServicesCollection() {
    List<Object> lazy =
        new AbstractList<Object>() {
          @Override
          public Object get(int index) {
            throw new AssertionError("loaded");
          }

          @Override
          public int size() {
            throw new AssertionError("loaded");
          }
        };
    assertEquals("{held=[class:WalkTest]}", holding(lazy).facts.toString());
  }

  @Test
  void knowsCredentialsAndAmountsInEverySpelling() {
    for (String name : "password dbPwd API_KEY apiKey JWTSecret _token pin2".split(" ")) {
      assertTrue(FieldNames.suggestsCredential(name), name);
    }
    assertFalse(FieldNames.suggestsCredential("mapping"));
    assertTrue(FieldNames.suggestsAmount("corePoolSize"));
    assertFalse(FieldNames.suggestsAmount("size"));
    assertFalse(FieldNames.suggestsAmount("port"));
  }

  @Test
  void masksWhatTheJsonSampleDoesNotHold() {
    assertEquals(
        "{\"created_at\":\"\u2026 2001-02-03 \u2026\",\"orderId\":7}",
        JsonSample.masked("{\"created_at\":\"hunter2 2001-02-03 4711\",\"orderId\":7}"));
  }
}
