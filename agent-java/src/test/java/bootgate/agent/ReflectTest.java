package bootgate.agent;

import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertFalse;
import static org.junit.jupiter.api.Assertions.assertNull;
import static org.junit.jupiter.api.Assertions.assertThrows;
import static org.junit.jupiter.api.Assertions.assertTrue;

import java.util.List;
import org.junit.jupiter.api.Test;

class ReflectTest {
  interface Named {
    default String name() {
      return "default";
    }
  }

  static class Parent {
    private final String inherited = "field";
    private final String empty = null;

    protected String hidden(int count) {
      return "hidden " + count;
    }
  }

  static class Target extends Parent implements Named {
    public static String make(boolean flag) {
      return "static " + flag;
    }

    public String take() {
      return "nothing";
    }

    public String take(Object value) {
      return "object";
    }

    public String take(CharSequence value) {
      return "text";
    }

    public String take(int value) {
      return "int";
    }

    public String take(boolean value) {
      return "boolean";
    }

    public String fail() {
      throw new ArithmeticException();
    }
  }

  private final Target target = new Target();

  @Test
  void choosesTheNarrowestOverloadOnEveryCall() {
    for (int round = 0; round < 2; round++) {
      assertEquals("nothing", Reflect.mustCall(target, "take"));
      assertEquals("text", Reflect.mustCall(target, "take", "a"));
      assertEquals("int", Reflect.mustCall(target, "take", 1));
      assertEquals("boolean", Reflect.call(target, "take", true));
      assertEquals("object", Reflect.call(target, "take", List.of()));
      assertEquals("text", Reflect.call(target, "take", (Object) null));
    }
  }

  @Test
  void givesNullForWhatMayBeAbsent() {
    assertNull(Reflect.call(null, "take"));
    assertNull(Reflect.call(target, "take", 1, 2));
    assertNull(Reflect.call(target, "fail"));
    assertNull(Reflect.call(target, "hidden", 1));
    assertNull(Reflect.field(target, "missing"));
    assertFalse(Reflect.isTrue(target, "missing"));
    assertEquals("default", Reflect.firstCall(target, "missing", "name", "take"));
    assertEquals("field", Reflect.firstField(target, "missing", "empty", "inherited"));
  }

  @Test
  void throwsForWhatMustBeThere() {
    assertThrows(IllegalStateException.class, () -> Reflect.mustCall(null, "take"));
    assertThrows(IllegalStateException.class, () -> Reflect.mustCall(target, "hidden", "one"));
    assertThrows(IllegalStateException.class, () -> Reflect.mustRead(target, "missing"));
    assertThrows(IllegalStateException.class, () -> Reflect.mustCreate(StringBuilder.class, 1, 2));
    assertThrows(ArithmeticException.class, () -> Reflect.mustCall(target, "fail"));
    assertNull(Reflect.mustRead(target, "empty"));
  }

  @Test
  void reachesHiddenStaticAndDefaultMembers() {
    assertTrue(Reflect.has(target, "hidden", 1));
    assertFalse(Reflect.has(target, "hidden"));
    assertEquals("hidden 1", Reflect.mustCall(target, "hidden", 1));
    assertEquals("default", Reflect.mustCall(target, "name"));
    assertEquals("static true", Reflect.mustCallStatic(Target.class, "make", true));
    assertEquals("a", Reflect.mustCreate(StringBuilder.class, "a").toString());
  }
}
