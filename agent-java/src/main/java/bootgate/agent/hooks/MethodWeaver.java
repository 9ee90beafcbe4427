package bootgate.agent.hooks;

import java.util.List;
import org.objectweb.asm.Label;
import org.objectweb.asm.MethodVisitor;
import org.objectweb.asm.Opcodes;
import org.objectweb.asm.Type;

/**
 * Adds the calls to {@code Probe} to one method. It adds no local and no branch, so the method's
 * stack map frames stay valid and no class has to be loaded to compute new ones.
 */
final class MethodWeaver extends MethodVisitor implements Opcodes {
  static final String PROBE = "bootgate/agent/Probe";

  private static final int EXTRA_STACK = 5;
  private static final int[][] COPY_TO_TOP = {
    {DUP}, {DUP2, POP}, {DUP2_X1, POP2, DUP_X2}, {DUP2_X2, POP2, DUP2_X2, POP}
  };

  private final boolean isStatic;
  private final String descriptor;
  private final List<Hook> around;
  private final List<Hook> callSites;
  private final List<Hook> attached;
  private final Label body = new Label();

  MethodWeaver(
      MethodVisitor writer,
      int access,
      String descriptor,
      List<Hook> around,
      List<Hook> callSites,
      List<Hook> attached) {
    super(ASM9, writer);
    this.isStatic = (access & ACC_STATIC) != 0;
    this.descriptor = descriptor;
    this.around = around;
    this.callSites = callSites;
    this.attached = attached;
  }

  @Override
  public void visitCode() {
    mv.visitCode();
    for (Hook hook : around) {
      if (isStatic) {
        mv.visitInsn(ACONST_NULL);
      } else {
        mv.visitVarInsn(ALOAD, 0);
      }
      pushArguments();
      enter(hook);
    }
    mv.visitLabel(body);
  }

  @Override
  public void visitInsn(int opcode) {
    if (opcode >= IRETURN && opcode <= RETURN) {
      for (int index = around.size() - 1; index >= 0; index--) {
        exit(around.get(index), descriptor);
      }
    }
    mv.visitInsn(opcode);
  }

  @Override
  public void visitMethodInsn(int opcode, String owner, String name, String type, boolean isItf) {
    Hook hook = opcode == INVOKESTATIC ? null : callSite(name, type);
    if (hook != null) {
      attached.add(hook);
      copyToTop(mv, Type.getArgumentCount(type));
      mv.visitInsn(ACONST_NULL);
      enter(hook);
    }
    mv.visitMethodInsn(opcode, owner, name, type, isItf);
    if (hook != null) {
      exit(hook, type);
    }
  }

  /** The handler is declared last, so that the method's own handlers come first. */
  @Override
  public void visitMaxs(int maxStack, int maxLocals) {
    Label handler = new Label();
    mv.visitLabel(handler);
    mv.visitTryCatchBlock(body, handler, handler, null);
    mv.visitFrame(F_FULL, 0, new Object[0], 1, new Object[] {"java/lang/Throwable"});
    for (int index = around.size() - 1; index >= 0; index--) {
      mv.visitInsn(DUP);
      probe("fail", "(Ljava/lang/Throwable;I)V", around.get(index));
    }
    mv.visitInsn(ATHROW);
    mv.visitMaxs(maxStack + EXTRA_STACK, maxLocals);
  }

  private Hook callSite(String name, String type) {
    for (Hook hook : callSites) {
      if (hook.callee.equals(name) && takesFewObjects(type)) {
        return hook;
      }
    }
    return null;
  }

  private static boolean takesFewObjects(String type) {
    Type[] arguments = Type.getArgumentTypes(type);
    for (Type argument : arguments) {
      if (!isObject(argument)) {
        return false;
      }
    }
    return arguments.length <= 2;
  }

  /** Copies the value under this many slots, at most three, to the top of the stack. */
  static void copyToTop(MethodVisitor code, int slotsAbove) {
    for (int opcode : COPY_TO_TOP[slotsAbove]) {
      code.visitInsn(opcode);
    }
  }

  private void pushArguments() {
    Type[] arguments = Type.getArgumentTypes(descriptor);
    mv.visitIntInsn(SIPUSH, arguments.length);
    mv.visitTypeInsn(ANEWARRAY, "java/lang/Object");
    int slot = isStatic ? 0 : 1;
    for (int index = 0; index < arguments.length; index++) {
      if (isObject(arguments[index])) {
        mv.visitInsn(DUP);
        mv.visitIntInsn(SIPUSH, index);
        mv.visitVarInsn(ALOAD, slot);
        mv.visitInsn(AASTORE);
      }
      slot += arguments[index].getSize();
    }
  }

  private void enter(Hook hook) {
    probe("enter", "(Ljava/lang/Object;[Ljava/lang/Object;I)V", hook);
  }

  /** Passes on a result that is an object or a boolean, and null for any other. */
  private void exit(Hook hook, String methodType) {
    Type result = Type.getReturnType(methodType);
    boolean isBoolean = result.getSort() == Type.BOOLEAN;
    mv.visitInsn(isBoolean || isObject(result) ? DUP : ACONST_NULL);
    if (isBoolean) {
      mv.visitMethodInsn(
          INVOKESTATIC, "java/lang/Boolean", "valueOf", "(Z)Ljava/lang/Boolean;", false);
    }
    probe("exit", "(Ljava/lang/Object;I)V", hook);
  }

  private void probe(String method, String type, Hook hook) {
    mv.visitIntInsn(SIPUSH, hook.id);
    mv.visitMethodInsn(INVOKESTATIC, PROBE, method, type, false);
  }

  private static boolean isObject(Type type) {
    return type.getSort() == Type.OBJECT || type.getSort() == Type.ARRAY;
  }
}
