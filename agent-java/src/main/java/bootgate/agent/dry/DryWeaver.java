package bootgate.agent.dry;

import bootgate.agent.hooks.ClassVersion;
import java.util.Arrays;
import java.util.HashSet;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Set;
import org.objectweb.asm.ClassReader;
import org.objectweb.asm.ClassVisitor;
import org.objectweb.asm.ClassWriter;
import org.objectweb.asm.Label;
import org.objectweb.asm.MethodVisitor;
import org.objectweb.asm.Opcodes;
import org.objectweb.asm.Type;

/** Rewrites one class for a dry boot. It adds no branch to an existing method. */
final class DryWeaver extends ClassVisitor implements Opcodes {
  private static final String DRY_BOOT = "bootgate/agent/dry/DryBoot";
  private static final String WRAPPER = "bootgate$";

  /** All that {@code refresh()} calls after the factory post-processors. */
  private static final List<String> STEPS =
      Arrays.asList(
          "registerBeanPostProcessors",
          "initMessageSource",
          "initApplicationEventMulticaster",
          "onRefresh",
          "registerListeners",
          "finishBeanFactoryInitialization",
          "finishRefresh");

  private final List<DryEdit> edits;
  private final Set<DryEdit> applied = new HashSet<>();

  /** The descriptor of each step that was found. */
  private final Map<String, String> steps = new LinkedHashMap<>();

  private DryWeaver(ClassWriter writer, List<DryEdit> edits) {
    super(ASM9, writer);
    this.edits = edits;
  }

  static byte[] weave(byte[] bytes, List<DryEdit> edits) {
    ClassReader reader = ClassVersion.readerOf(bytes);
    ClassWriter writer = new ClassWriter(reader, ClassWriter.COMPUTE_MAXS);
    DryWeaver weaver = new DryWeaver(writer, edits);
    reader.accept(weaver, 0);
    for (DryEdit edit : edits) {
      boolean lacksStep = edit.kind == DryEdit.Kind.REFRESH && weaver.steps.size() < STEPS.size();
      if (lacksStep || !edit.optional && !weaver.applied.contains(edit)) {
        throw new IllegalStateException(edit.method + " is not as expected");
      }
    }
    return ClassVersion.restored(writer, bytes);
  }

  @Override
  public MethodVisitor visitMethod(
      int access, String name, String descriptor, String signature, String[] exceptions) {
    MethodVisitor writer = super.visitMethod(access, name, descriptor, signature, exceptions);
    for (DryEdit edit : edits) {
      int slot = edit.parameter == null ? 0 : slotOf(edit.parameter, access, descriptor);
      if (edit.method.equals(name) && slot >= 0 && (access & (ACC_ABSTRACT | ACC_NATIVE)) == 0) {
        applied.add(edit);
        if (edit.kind == DryEdit.Kind.UNCHECKED) {
          return returning(writer, slot);
        }
        if (edit.kind == DryEdit.Kind.TRUE || edit.kind == DryEdit.Kind.FALSE) {
          return answering(writer, edit.kind == DryEdit.Kind.TRUE);
        }
        return edit.kind == DryEdit.Kind.EMPTY ? emptied(writer) : new Edited(writer, edit, slot);
      }
    }
    return writer;
  }

  @Override
  public void visitEnd() {
    for (Map.Entry<String, String> step : steps.entrySet()) {
      addWrapper(edits.get(0).owner, step.getKey(), step.getValue());
    }
    super.visitEnd();
  }

  /** {@code if (DryBoot.runsStep(this)) step(...)}, which holds for a subclass's override too. */
  private void addWrapper(String owner, String step, String descriptor) {
    MethodVisitor code =
        super.visitMethod(ACC_PRIVATE | ACC_SYNTHETIC, WRAPPER + step, descriptor, null, null);
    Label end = new Label();
    code.visitCode();
    code.visitVarInsn(ALOAD, 0);
    code.visitMethodInsn(INVOKESTATIC, DRY_BOOT, "runsStep", "(Ljava/lang/Object;)Z", false);
    code.visitJumpInsn(IFEQ, end);
    for (int slot = 0; slot <= Type.getArgumentCount(descriptor); slot++) {
      code.visitVarInsn(ALOAD, slot);
    }
    code.visitMethodInsn(INVOKEVIRTUAL, owner, step, descriptor, false);
    code.visitLabel(end);
    code.visitFrame(F_SAME, 0, null, 0, null);
    code.visitInsn(RETURN);
    code.visitMaxs(0, 0);
  }

  private static MethodVisitor emptied(MethodVisitor writer) {
    writer.visitCode();
    writer.visitInsn(RETURN);
    writer.visitMaxs(0, 0);
    return null;
  }

  private static MethodVisitor answering(MethodVisitor writer, boolean answer) {
    writer.visitCode();
    writer.visitInsn(answer ? ICONST_1 : ICONST_0);
    writer.visitInsn(IRETURN);
    writer.visitMaxs(0, 0);
    return null;
  }

  private static MethodVisitor returning(MethodVisitor writer, int slot) {
    writer.visitCode();
    writer.visitVarInsn(ALOAD, slot);
    writer.visitInsn(ARETURN);
    writer.visitMaxs(0, 0);
    return null;
  }

  /** The local variable of the first parameter of this type, or -1. */
  private static int slotOf(String type, int access, String descriptor) {
    int slot = (access & ACC_STATIC) == 0 ? 1 : 0;
    for (Type parameter : Type.getArgumentTypes(descriptor)) {
      if (parameter.getSort() >= Type.ARRAY && parameter.getInternalName().equals(type)) {
        return slot;
      }
      slot += parameter.getSize();
    }
    return -1;
  }

  private final class Edited extends MethodVisitor {
    private final DryEdit edit;
    private final int slot;

    Edited(MethodVisitor writer, DryEdit edit, int slot) {
      super(ASM9, writer);
      this.edit = edit;
      this.slot = slot;
    }

    @Override
    public void visitCode() {
      mv.visitCode();
      if (edit.kind == DryEdit.Kind.CREATE) {
        mv.visitMethodInsn(INVOKESTATIC, DRY_BOOT, "beforeCreation", "()V", false);
      } else if (edit.parameter != null) {
        askGuard();
      }
    }

    @Override
    public void visitMethodInsn(int opcode, String owner, String name, String type, boolean isItf) {
      if (edit.kind == DryEdit.Kind.REFRESH && STEPS.contains(name)) {
        steps.put(name, type);
        mv.visitMethodInsn(INVOKESPECIAL, edit.owner, WRAPPER + name, type, false);
      } else {
        mv.visitMethodInsn(opcode, owner, name, type, isItf);
      }
    }

    /** The JDK's classes cannot link against the agent's, so they call it as a BiConsumer. */
    private void askGuard() {
      String loader = "java/lang/ClassLoader";
      String guard = "java/util/function/BiConsumer";
      mv.visitMethodInsn(INVOKESTATIC, loader, "getSystemClassLoader", "()L" + loader + ";", false);
      mv.visitLdcInsn(NetworkGuard.class.getName());
      mv.visitMethodInsn(
          INVOKEVIRTUAL, loader, "loadClass", "(Ljava/lang/String;)Ljava/lang/Class;", false);
      mv.visitMethodInsn(
          INVOKEVIRTUAL, "java/lang/Class", "newInstance", "()Ljava/lang/Object;", false);
      mv.visitTypeInsn(CHECKCAST, guard);
      mv.visitLdcInsn(edit.kind.name());
      mv.visitVarInsn(ALOAD, slot);
      mv.visitMethodInsn(
          INVOKEINTERFACE, guard, "accept", "(Ljava/lang/Object;Ljava/lang/Object;)V", true);
    }
  }
}
