package bootgate.agent.settings;

import static org.junit.jupiter.api.Assertions.assertEquals;

import java.util.Map;
import java.util.Set;
import org.junit.jupiter.api.Test;
import org.springframework.core.env.CompositePropertySource;
import org.springframework.core.env.MapPropertySource;
import org.springframework.core.env.StandardEnvironment;

class SourceTest {
  private final StandardEnvironment environment = new StandardEnvironment();

  private Source strongest() {
    return Source.allOf(environment, new ConfigFiles(getClass().getClassLoader(), null)).get(0);
  }

  @Test
  void listIsOneKeyHoweverItIsSpelt() {
    Source source = new Source("test");
    source.add("shop.allowed-hosts[0]", "a");
    source.add("shop.allowedHosts[1]", "b");
    assertEquals(Set.of("shop.allowedhosts"), source.entries.keySet());
    assertEquals("a,b", source.entries.values().iterator().next().value);
  }

  @Test
  void compositeIsTakenApart() {
    CompositePropertySource both = new CompositePropertySource("both");
    both.addPropertySource(new MapPropertySource("inner", Map.of("shop.a", 1)));
    environment.getPropertySources().addFirst(both);
    assertEquals("inner", strongest().name);
    assertEquals("1", strongest().entries.get("shop.a").value);
  }

  @Test
  void sourceThatDecryptsIsNotAsked() {
    environment
        .getPropertySources()
        .addFirst(
            new MapPropertySource("vault", Map.of("shop.a", "sealed")) {
              @Override
              public Object getProperty(String name) {
                return "opened";
              }
            });
    assertEquals("sealed", strongest().entries.get("shop.a").value);
  }
}
