package bootgate.agent.effects;

/** What Spring Security does with an anonymous request, and which of its parts says so. */
final class Decision {
  static final Decision UNKNOWN = new Decision(Access.UNKNOWN, null, null);
  static final Decision UNSECURED = new Decision(Access.OPEN, null, null);
  static final Decision NO_CHAIN = new Decision(Access.OPEN, "no-chain", null);

  final Access access;
  final String decidedBy;
  final String chain;

  Decision(Access access, String decidedBy, String chain) {
    this.access = access;
    this.decidedBy = decidedBy;
    this.chain = chain;
  }
}
