package bootgate.agent.hooks;

import org.objectweb.asm.ClassReader;
import org.objectweb.asm.ClassVisitor;
import org.objectweb.asm.ClassWriter;
import org.objectweb.asm.MethodVisitor;
import org.objectweb.asm.Opcodes;

/** Makes the class loader of Boot's launcher report each class that {@code findClass} returns. */
final class LoaderWeaver extends ClassVisitor implements Opcodes {
  static final String PARENT = "java/net/URLClassLoader";
  static final String METHOD = "findClass";

  private static final String DESCRIPTOR = "(Ljava/lang/String;)Ljava/lang/Class;";

  private boolean hasMethod;

  private LoaderWeaver(ClassWriter writer) {
    super(ASM9, writer);
  }

  /**
   * Boot 4.2 has the method. Earlier versions inherit it, and get one. Null for any other loader.
   */
  static byte[] weave(byte[] bytes) {
    ClassReader reader = ClassVersion.readerOf(bytes);
    ClassWriter writer = new ClassWriter(reader, 0);
    LoaderWeaver weaver = new LoaderWeaver(writer);
    reader.accept(weaver, 0);
    if (!weaver.hasMethod) {
      if (!PARENT.equals(reader.getSuperName())) {
        return null;
      }
      weaver.addMethod();
    }
    return ClassVersion.restored(writer, bytes);
  }

  @Override
  public MethodVisitor visitMethod(
      int access, String name, String descriptor, String signature, String[] exceptions) {
    MethodVisitor writer = super.visitMethod(access, name, descriptor, signature, exceptions);
    if (!name.equals(METHOD) || !descriptor.equals(DESCRIPTOR)) {
      return writer;
    }
    hasMethod = true;
    return new MethodVisitor(ASM9, writer) {
      @Override
      public void visitInsn(int opcode) {
        if (opcode == ARETURN) {
          mv.visitVarInsn(ALOAD, 0);
          mv.visitMethodInsn(
              INVOKESTATIC, MethodWeaver.PROBE, "classFound", "(Ljava/lang/Object;)V", false);
        }
        mv.visitInsn(opcode);
      }

      @Override
      public void visitMaxs(int maxStack, int maxLocals) {
        mv.visitMaxs(maxStack + 1, maxLocals);
      }
    };
  }

  private void addMethod() {
    String[] thrown = {"java/lang/ClassNotFoundException"};
    MethodVisitor code = visitMethod(ACC_PROTECTED, METHOD, DESCRIPTOR, null, thrown);
    code.visitCode();
    code.visitVarInsn(ALOAD, 0);
    code.visitVarInsn(ALOAD, 1);
    code.visitMethodInsn(INVOKESPECIAL, PARENT, METHOD, DESCRIPTOR, false);
    code.visitInsn(ARETURN);
    code.visitMaxs(2, 2);
    code.visitEnd();
  }
}
