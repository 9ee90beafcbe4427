package bootgate.agent;

import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertNotEquals;
import static org.junit.jupiter.api.Assertions.assertTrue;

import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

class JvmTest {
  @ParameterizedTest
  @ValueSource(
      strings = {
        "-Xmx1g",
        "-XX:TieredStopAtLevel=1",
        "--add-opens=java.base/java.lang=ALL-UNNAMED"
      })
  void tuningFlagsStayReadable(String flag) {
    assertEquals(flag, Jvm.withoutSecret(flag));
  }

  @ParameterizedTest
  @ValueSource(strings = {"-Dpassword=", "-javaagent:apm.jar=", "-XX:OnError="})
  void otherValuesBecomeAChecksumThatShowsAChange(String name) {
    String stored = Jvm.withoutSecret(name + "key=hunter2");
    assertTrue(stored.matches(name + "#[0-9a-f]{1,3}"), stored);
    assertNotEquals(stored, Jvm.withoutSecret(name + "key=hunter3"));
  }
}
