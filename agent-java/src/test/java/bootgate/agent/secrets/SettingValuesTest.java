package bootgate.agent.secrets;

import static org.junit.jupiter.api.Assertions.assertEquals;

import java.util.Set;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

class SettingValuesTest {
  private final SettingValues values =
      new SettingValues(Set.of("orders"))
          .add("token", "correct-horse", true)
          .add("part", "horse", true)
          .add("pin", "x7", true)
          .add("mapping", "/raw/deep/*", true)
          .add("exposed", "health, info", true)
          .add("group", "server:/alive", true)
          .add("name", "orders", true)
          .add("base", "/management", true)
          .add("size", "1", true)
          .add("BRANCH", "main", false)
          .add("VARIABLE", "sesame", false);

  @ParameterizedTest
  @CsvSource({
    "/hook/correct-horse, /hook/${token}",
    "/incorrect-horses, /in${token}s",
    "/x7/horse/x7, /${pin}/${part}/${pin}",
    "/raw/deep/*, /${mapping}/*",
    "/alive, /${group}",
    "sesame-1, ${VARIABLE}-1",
  })
  void putsTheKeyInThePlaceOfItsValue(String text, String stored) {
    assertEquals(stored, values.withPlaceholders(text, null));
  }

  @ParameterizedTest
  @CsvSource({"/orders", "/management/health", "/horses", "/by/{horse}", "/main", "pool-1"})
  void leavesWhatEqualsSomeValueByChance(String text) {
    assertEquals(text, values.withPlaceholders(text, "health"));
  }
}
