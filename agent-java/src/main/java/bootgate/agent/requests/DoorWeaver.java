package bootgate.agent.requests;

import bootgate.agent.hooks.ClassVersion;
import java.lang.instrument.ClassFileTransformer;
import java.security.ProtectionDomain;
import org.objectweb.asm.ClassReader;
import org.objectweb.asm.ClassVisitor;
import org.objectweb.asm.ClassWriter;
import org.objectweb.asm.Label;
import org.objectweb.asm.MethodVisitor;
import org.objectweb.asm.Opcodes;
import org.objectweb.asm.Type;

/** Makes each {@link Door} ask {@link Doors#enter} first, and return what that gives it. */
final class DoorWeaver extends ClassVisitor implements Opcodes {
  private static final String OBJECT = "java/lang/Object";
  private static final String ENTER = "(Ljava/lang/Object;[Ljava/lang/Object;I)[Ljava/lang/Object;";

  /** Once a door could not be guarded, every request is stopped before its first filter. */
  static volatile Throwable fault;

  static final ClassFileTransformer TRANSFORMER =
      new ClassFileTransformer() {
        @Override
        public byte[] transform(
            ClassLoader loader, String name, Class<?> old, ProtectionDomain domain, byte[] bytes) {
          try {
            return loader == null || String.valueOf(name).startsWith("bootgate/")
                ? null
                : weave(loader, bytes);
          } catch (Throwable thrown) {
            fault = thrown;
            return null;
          }
        }
      };

  private final boolean hasFrames;
  private boolean hasDoor;

  private DoorWeaver(ClassWriter writer, boolean hasFrames) {
    super(ASM9, writer);
    this.hasFrames = hasFrames;
  }

  private static byte[] weave(ClassLoader loader, byte[] bytes) throws ClassNotFoundException {
    ClassReader reader = ClassVersion.readerOf(bytes);
    // Hundreds of classes are loaded for the first request, and few have a door.
    DoorWeaver finder = new DoorWeaver(null, false);
    reader.accept(finder, ClassReader.SKIP_CODE | ClassReader.SKIP_DEBUG);
    if (!finder.hasDoor) {
      return null;
    }
    ClassWriter writer = new ClassWriter(reader, ClassWriter.COMPUTE_MAXS);
    reader.accept(new DoorWeaver(writer, reader.readShort(6) >= V1_6), 0);
    // This throws for a loader that cannot see the agent, whose class the new code would break.
    Class.forName(Doors.class.getName(), false, loader);
    return ClassVersion.restored(writer, bytes);
  }

  @Override
  public MethodVisitor visitMethod(
      int access, String name, String descriptor, String signature, String[] exceptions) {
    MethodVisitor code = super.visitMethod(access, name, descriptor, signature, exceptions);
    Door door = (access & ACC_STATIC) == 0 ? Door.of(name, descriptor) : null;
    hasDoor |= door != null;
    if (door == null || code == null) {
      return code;
    }
    return new MethodVisitor(ASM9, code) {
      @Override
      public void visitCode() {
        code.visitCode();
        ask(code, door, descriptor);
      }
    };
  }

  private void ask(MethodVisitor code, Door door, String descriptor) {
    code.visitVarInsn(ALOAD, 0);
    code.visitIntInsn(BIPUSH, Type.getArgumentCount(descriptor));
    code.visitTypeInsn(ANEWARRAY, OBJECT);
    for (int at = 0; at < Type.getArgumentCount(descriptor); at++) {
      code.visitInsn(DUP);
      code.visitIntInsn(BIPUSH, at);
      code.visitVarInsn(ALOAD, at + 1);
      code.visitInsn(AASTORE);
    }
    code.visitIntInsn(BIPUSH, door.ordinal());
    code.visitMethodInsn(INVOKESTATIC, Type.getInternalName(Doors.class), "enter", ENTER, false);
    Type result = Type.getReturnType(descriptor);
    // A method that answers yes or no is only watched.
    if (result != Type.BOOLEAN_TYPE) {
      Label goOn = new Label();
      code.visitInsn(DUP);
      code.visitJumpInsn(IFNULL, goOn);
      if (result != Type.VOID_TYPE) {
        code.visitInsn(ICONST_0);
        code.visitInsn(AALOAD);
        code.visitTypeInsn(CHECKCAST, result.getInternalName());
      }
      code.visitInsn(result.getOpcode(IRETURN));
      code.visitLabel(goOn);
      if (hasFrames) {
        code.visitFrame(F_SAME1, 0, null, 1, new Object[] {"[L" + OBJECT + ";"});
      }
    }
    code.visitInsn(POP);
  }
}
