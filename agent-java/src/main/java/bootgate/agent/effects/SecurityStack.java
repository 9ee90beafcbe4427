package bootgate.agent.effects;

import java.util.Collection;
import java.util.List;

/** What differs between Spring Security for servlets and for WebFlux. */
interface SecurityStack {
  /** Whether a matcher takes a request. */
  enum Match {
    YES,
    NO,
    UNKNOWN;

    static Match of(Object matches) {
      return (Boolean) matches ? YES : NO;
    }

    Match negated() {
      return this == UNKNOWN ? UNKNOWN : of(this == NO);
    }
  }

  /** One line of {@code authorizeHttpRequests}. A null matcher takes what no rule does. */
  final class Rule {
    final Object matcher;
    final Access access;

    Rule(Object matcher, Access access) {
      this.matcher = matcher;
      this.access = access;
    }
  }

  /** The path that a request for the route has below the context path. */
  String pathOf(Route route);

  /** A made-up request without credentials. It is shown to matchers, and never sent. */
  Object request(String method, Route route);

  /** For a matcher that is no and, or or not. Only Spring's own are ever called. */
  Match matches(Object matcher, Matchers matchers);

  /** The chains of Spring Security's filter, in order. */
  Collection<?> chainsOf(Object filter);

  /** Null for a chain of a class that the agent does not know. */
  Object matcherOf(Object chain);

  /** The rules of each filter in the chain that authorizes. Each list ends with its default. */
  List<List<Rule>> rulesOf(Object chain);
}
