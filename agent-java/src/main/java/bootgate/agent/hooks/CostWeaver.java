package bootgate.agent.hooks;

import java.util.List;
import org.objectweb.asm.MethodVisitor;
import org.objectweb.asm.Opcodes;
import org.objectweb.asm.Type;

/**
 * Brackets the calls that Spring makes to every post-processor and advisor for every bean. A large
 * service makes a million of them, so unlike {@link MethodWeaver} it adds no handler and no
 * argument array.
 */
final class CostWeaver extends MethodVisitor implements Opcodes {
  private static final int EXTRA_STACK = 2;
  private static final int MOST_SLOTS_ABOVE = 3;

  private final List<Hook> hooks;
  private final List<Hook> attached;

  CostWeaver(MethodVisitor next, List<Hook> hooks, List<Hook> attached) {
    super(ASM9, next);
    this.hooks = hooks;
    this.attached = attached;
  }

  @Override
  public void visitMethodInsn(int opcode, String owner, String name, String type, boolean isItf) {
    Hook hook = hookFor(name);
    // The post-processor is the receiver; the advisor is the first argument of a static method.
    int above = hook == null ? 0 : Type.getArgumentCount(type) - (opcode == INVOKESTATIC ? 1 : 0);
    boolean isPointcut = hook != null && hook.action == Action.POINTCUT;
    if (hook == null || above > MOST_SLOTS_ABOVE || isPointcut && !type.endsWith(")Z")) {
      mv.visitMethodInsn(opcode, owner, name, type, isItf);
      return;
    }
    attached.add(hook);
    MethodWeaver.copyToTop(mv, above);
    probe(isPointcut ? "beforePointcut" : "beforePostProcessor", "(Ljava/lang/Object;)V");
    mv.visitMethodInsn(opcode, owner, name, type, isItf);
    if (isPointcut) {
      mv.visitInsn(DUP);
      probe("afterPointcut", "(Z)V");
    } else {
      probe("afterPostProcessor", "()V");
    }
  }

  @Override
  public void visitMaxs(int maxStack, int maxLocals) {
    mv.visitMaxs(maxStack + EXTRA_STACK, maxLocals);
  }

  private Hook hookFor(String callee) {
    for (Hook hook : hooks) {
      if (hook.callee.equals(callee)) {
        return hook;
      }
    }
    return null;
  }

  private void probe(String method, String type) {
    mv.visitMethodInsn(INVOKESTATIC, MethodWeaver.PROBE, method, type, false);
  }
}
