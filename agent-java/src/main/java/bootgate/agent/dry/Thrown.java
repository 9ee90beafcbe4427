package bootgate.agent.dry;

import bootgate.agent.Reflect;

/** Looks through an exception's causes. */
final class Thrown {
  private static final int MOST_CAUSES = 30;

  private Thrown() {}

  /** The innermost cause of this class, or null. */
  static Throwable cause(Throwable thrown, String className) {
    Throwable found = null;
    Throwable at = thrown;
    for (int depth = 0; at != null && depth < MOST_CAUSES; depth++, at = at.getCause()) {
      found = Reflect.isA(at, className) ? at : found;
    }
    return found;
  }

  /** A file or a host that is missing here says nothing about production. */
  static boolean isAboutTheMachine(Throwable thrown) {
    return cause(thrown, "java.io.IOException") != null;
  }
}
