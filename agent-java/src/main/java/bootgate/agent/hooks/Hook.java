package bootgate.agent.hooks;

import bootgate.agent.Recorder;
import org.objectweb.asm.Type;

/** One row of the hook table: a method of Spring's, or a call that such a method makes. */
public final class Hook {
  public final Action action;
  public final String method;

  /** The kind of span that it opens; for other hooks, the kind of fact that it serves. */
  public final String kind;

  /** The span's name, where that is fixed. */
  public String label;

  public int id;

  /** Who is told of the calls, for {@link Action#FACT}. */
  public Recorder recorder;

  final String owner;
  String callee;
  boolean optional;
  boolean always;
  volatile boolean ownerLoaded;
  volatile boolean attached;
  private String parameters = "(";
  private int arity = -1;

  /** {@code owner} is a class name after {@code org.springframework.}. */
  public Hook(Action action, String kind, String owner, String method) {
    this.action = action;
    this.kind = kind;
    this.owner = ("org.springframework." + owner).replace('.', '/');
    this.method = method;
    this.label = method;
  }

  /** Hooks the calls of this name inside the method. They take at most two object arguments. */
  public Hook calling(String name) {
    callee = name;
    label = name;
    return this;
  }

  /** Only the overloads whose descriptor starts like this. */
  public Hook taking(String descriptorStart) {
    parameters = descriptorStart;
    return this;
  }

  /** Only the overloads with this many parameters. */
  public Hook arity(int count) {
    arity = count;
    return this;
  }

  public Hook recordedBy(Recorder receiver) {
    recorder = receiver;
    return this;
  }

  public Hook named(String name) {
    label = name;
    return this;
  }

  /** Some versions have the class but not the method, and nothing is lost there. */
  public Hook optional() {
    optional = true;
    return this;
  }

  /** Every service that becomes ready loads this class, so not seeing it is a miss too. */
  public Hook always() {
    always = true;
    return this;
  }

  /** How a miss is reported: {@code <kind>:<label>}. Rows that share it are alternatives. */
  String title() {
    return kind + ":" + label;
  }

  boolean matches(String name, String descriptor) {
    return method.equals(name)
        && descriptor.startsWith(parameters)
        && (arity < 0 || Type.getArgumentCount(descriptor) == arity);
  }
}
