package bootgate.agent.wiring;

import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertTrue;

import org.junit.jupiter.api.Test;

class ConditionMessageTest {
  @Test
  void tellsWhatIsNeededFromWhatMustBeAbsent() {
    ConditionMessage message =
        new ConditionMessage(
            "@ConditionalOnBean (types: a.Needed; SearchStrategy: all) found bean 'needed'; "
                + "@ConditionalOnMissingBean (names: n types: a.Box<a.Item<?>> ignored: a.Other; "
                + "SearchStrategy: all) found beans of type 'a.Box' first, second");

    assertEquals("[a.Needed]", message.needs.toString());
    assertEquals("[a.Box, n]", message.without.toString());
    assertEquals("[a.Box, beans, first, found, of, second, type]", message.blockerWords.toString());
  }

  @Test
  void readsTheWordingOfBoot15() {
    ConditionMessage message =
        new ConditionMessage(
            "@ConditionalOnMissingBean (names: n; types: a.T; SearchStrategy: all) found bean 'b'");

    assertEquals("[a.T, n]", message.without.toString());
    assertTrue(message.blockerWords.contains("b"));
  }

  @Test
  void keepsAPropertysKeyWithoutItsValue() {
    ConditionMessage message =
        new ConditionMessage("@ConditionalOnProperty (db.key=secret) matched");

    assertEquals("[db.key]", message.properties.toString());
  }
}
