package bootgate.agent.effects;

/** Whether a request without credentials gets through. */
enum Access {
  OPEN("open"),
  CLOSED("closed"),
  UNKNOWN("unknown");

  final String label;

  Access(String label) {
    this.label = label;
  }

  static Access granted(boolean isGranted) {
    return isGranted ? OPEN : CLOSED;
  }

  /** For a request that must pass both. */
  Access and(Access other) {
    return this == CLOSED || other == CLOSED ? CLOSED : this == other ? this : UNKNOWN;
  }

  /** For a request that must pass either. */
  Access or(Access other) {
    return this == OPEN || other == OPEN ? OPEN : this == other ? this : UNKNOWN;
  }
}
