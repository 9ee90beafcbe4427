package bootgate.agent.secrets;

import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertNull;

import java.util.Map;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.springframework.core.env.MapPropertySource;
import org.springframework.core.env.StandardEnvironment;

class StoredPathTest {
  /** Has the one attribute of {@code @RequestMapping} that is read. */
  record Mapping(String... path) {}

  private static StoredPath stored(String mapped, String onClass, String onMethod) {
    StandardEnvironment environment = new StandardEnvironment();
    Map<String, Object> settings = Map.of("a", "one", "b", "two", "deep", "/x/y/", "empty", "");
    environment.getPropertySources().addFirst(new MapPropertySource("test", settings));
    Mapping shared = onClass == null ? null : new Mapping(onClass);
    return StoredPath.ofAnnotated(
        mapped, shared, new Mapping(onMethod.split(" ")), environment, String::toUpperCase);
  }

  @ParameterizedTest
  @CsvSource({
    "/hook/one,          ,        hook/${a},          /hook/${a}",
    "/one-two.json,      ,        /${a}-${b}.json,    /${a}-${b}.json",
    "/two,               ,        ${a} ${b},          /${b}",
    "/one,               ,        /one,               /one",
    "/x/y/orders/{id},   ${deep}, orders/{id},        /${deep}/orders/{id}",
    "/shop/one,          /shop/*, ${a},               /shop/${a}",
    "/orders,            ${empty}, /orders,           /orders",
    "/error,             ,        ${c:${d:/error}},   /error",
    "/one,               ,        ${c:${a:/error}},   /${c:${a:/error}}",
    "/docs,              ,        ${c:#{T(a.B).PATH}}, /docs",
    "/hook/sum/1,        ,        /hook/#{sum}/1,     /hook/#{sum}/1",
    "/hook/elsewhere,    ,        /hook/${c},         /hook/${c}",
    "/added/hook/one,    ,        /hook/${a},         /ADDED/hook/${a}",
    "/registered/by/code, ,       /other,             /REGISTERED/BY/CODE",
  })
  void keepsWhatTheAnnotationsWrite(String mapped, String onClass, String onMethod, String path) {
    assertEquals(path, stored(mapped, onClass, onMethod).path);
  }

  @Test
  void masksOnlyTheHiddenSegments() {
    assertEquals(
        "/" + Checksum.of("x") + "/" + Checksum.of("y") + "/orders",
        stored("/x/y/orders", "${deep}", "/orders").masked);
    assertNull(stored("/orders", null, "/orders").masked);
    assertNull(stored("/${c}", null, "/${c}").masked);
    assertEquals("#c0a", Checksum.of("sesame"));
  }
}
