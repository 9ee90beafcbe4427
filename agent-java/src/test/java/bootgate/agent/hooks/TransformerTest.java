package bootgate.agent.hooks;

import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertFalse;
import static org.junit.jupiter.api.Assertions.assertNull;
import static org.junit.jupiter.api.Assertions.assertSame;
import static org.junit.jupiter.api.Assertions.assertThrows;
import static org.junit.jupiter.api.Assertions.assertTrue;

import java.io.IOException;
import java.io.InputStream;
import java.net.URL;
import java.net.URLClassLoader;
import java.nio.charset.StandardCharsets;
import java.util.List;
import java.util.function.Function;
import java.util.function.Supplier;
import org.junit.jupiter.api.Test;

class TransformerTest {
  private static final ClassLoader LOADER = TransformerTest.class.getClassLoader();

  /** Has wide locals, a handler of its own, and a call with two arguments. */
  public static class Subject implements Function<Supplier<String>, String> {
    @Override
    public String apply(Supplier<String> supplier) {
      return work(2L, supplier, 0.5);
    }

    String work(long count, Supplier<String> supplier, double share) {
      try {
        return join(supplier.get(), count + "/" + share);
      } catch (ArithmeticException handled) {
        return "handled";
      }
    }

    String join(String left, String right) {
      return left + right;
    }
  }

  /** No session is installed, so every call of the probe fails inside the agent. */
  @Test
  void aWovenMethodBehavesAsBeforeEvenWhenTheAgentFails() throws Exception {
    Function<Supplier<String>, String> woven = instantiate(weave(subjectBytes()));
    RuntimeException thrown = new IllegalStateException();

    assertEquals("a2/0.5", woven.apply(() -> "a"));
    assertEquals("handled", woven.apply(throwing(new ArithmeticException())));
    assertSame(thrown, assertThrows(RuntimeException.class, () -> woven.apply(throwing(thrown))));
  }

  @Test
  void aClassFromAFutureJdkIsWovenAndKeepsItsVersion() throws IOException {
    byte[] bytes = subjectBytes();
    bytes[7] = 120;
    assertEquals(120, weave(bytes)[7]);
  }

  @Test
  void aClassThatCannotBeReadIsLeftAloneAndItsHookIsReported() {
    Transformer transformer = new Transformer();
    assertFalse(transformer.missingHooks(false).contains("lifecycle:start"));

    String name = "org/springframework/context/support/DefaultLifecycleProcessor";
    assertNull(transformer.transform(LOADER, name, null, null, new byte[3]));
    assertTrue(transformer.missingHooks(false).contains("lifecycle:start"));
  }

  @Test
  void aClassWhoseLoaderCannotSeeTheAgentIsLeftAlone() throws IOException {
    Transformer transformer = new Transformer();
    String name = "org/springframework/context/annotation/ConditionEvaluator";
    assertNull(
        transformer.transform(
            ClassLoader.getPlatformClassLoader(), name, null, null, subjectBytes()));
    assertTrue(transformer.missingHooks(false).contains("condition:matches"));
  }

  /** Like Boot's class loader before 4.2. */
  public static class Inheriting extends URLClassLoader {
    public Inheriting(URL[] urls) {
      super(urls, null);
    }
  }

  /** Like Boot's class loader from 4.2. */
  public static class Overriding extends URLClassLoader {
    public Overriding(URL[] urls) {
      super(urls, null);
    }

    @Override
    protected Class<?> findClass(String name) throws ClassNotFoundException {
      return super.findClass(name);
    }
  }

  @Test
  void aWovenLoaderFindsWhatItFoundBeforeEvenWhenTheAgentFails() throws Exception {
    Object urls = new URL[] {Subject.class.getProtectionDomain().getCodeSource().getLocation()};
    for (Class<?> type : List.of(Inheriting.class, Overriding.class)) {
      byte[] woven = LoaderWeaver.weave(bytesOf(type));
      assertTrue(new String(woven, StandardCharsets.ISO_8859_1).contains("classFound"));
      try (var loader =
          (URLClassLoader) define(woven).getConstructor(URL[].class).newInstance(urls)) {
        assertSame(loader, loader.loadClass(Subject.class.getName()).getClassLoader());
        assertThrows(ClassNotFoundException.class, () -> loader.loadClass("not.There"));
      }
    }
  }

  @Test
  void aLoaderOfUnknownDescentIsLeftAlone() throws IOException {
    assertNull(LoaderWeaver.weave(subjectBytes()));
  }

  private static byte[] weave(byte[] bytes) {
    Hook around = new Hook(Action.PHASE, "phase", "", "work");
    Hook callSite = new Hook(Action.PHASE, "phase", "", "work").calling("join");
    byte[] woven = ClassWeaver.weave(bytes, List.of(around, callSite));
    assertTrue(around.attached && callSite.attached);
    assertTrue(new String(woven, StandardCharsets.ISO_8859_1).contains("bootgate/agent/Probe"));
    return woven;
  }

  private static Supplier<String> throwing(RuntimeException exception) {
    return () -> {
      throw exception;
    };
  }

  private static byte[] subjectBytes() throws IOException {
    return bytesOf(Subject.class);
  }

  private static byte[] bytesOf(Class<?> type) throws IOException {
    try (InputStream in =
        type.getResourceAsStream("TransformerTest$" + type.getSimpleName() + ".class")) {
      return in.readAllBytes();
    }
  }

  @SuppressWarnings("unchecked")
  private static Function<Supplier<String>, String> instantiate(byte[] bytes)
      throws ReflectiveOperationException {
    return (Function<Supplier<String>, String>) define(bytes).getConstructor().newInstance();
  }

  private static Class<?> define(byte[] bytes) {
    var loader =
        new ClassLoader(LOADER) {
          Class<?> define() {
            return defineClass(null, bytes, 0, bytes.length);
          }
        };
    return loader.define();
  }
}
