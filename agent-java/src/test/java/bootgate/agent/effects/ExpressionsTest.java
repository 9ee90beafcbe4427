package bootgate.agent.effects;

import static org.junit.jupiter.api.Assertions.assertEquals;

import org.junit.jupiter.api.Test;

class ExpressionsTest {
  @Test
  void knowsSpringsOwnTerms() {
    assertAccess(Access.OPEN, "permitAll", "permitAll()", "isAnonymous()", "anonymous");
    assertAccess(Access.CLOSED, "denyAll", "authenticated", "isFullyAuthenticated()");
    assertAccess(Access.CLOSED, "hasRole('A')", "hasAnyAuthority('a', 'b')", "hasRole('a or b')");
  }

  @Test
  void needsNoUnknownTermWhereTheOthersSettleIt() {
    assertAccess(Access.CLOSED, "hasRole('A') and @rules.allow(#id)");
    assertAccess(Access.CLOSED, "(hasRole('A') || hasRole('B')) && #id > 0");
    assertAccess(Access.OPEN, "@rules.allow(#id) or permitAll", "hasRole('A') or isAnonymous()");
  }

  @Test
  void guessesNothingElse() {
    assertAccess(Access.UNKNOWN, "@rules.allow()", "hasRole('A') or #id == 1", "");
    assertAccess(Access.UNKNOWN, "!isAuthenticated()", "hasRole('ROLE_ANONYMOUS')");
    assertAccess(Access.UNKNOWN, "hasRole('A') and #x ? true : false", "hasIpAddress('::1')");
  }

  private static void assertAccess(Access expected, String... expressions) {
    for (String expression : expressions) {
      assertEquals(expected, Expressions.accessOf(expression), expression);
    }
  }
}
