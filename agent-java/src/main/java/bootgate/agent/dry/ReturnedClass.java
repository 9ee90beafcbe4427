package bootgate.agent.dry;

import bootgate.agent.hooks.ClassVersion;
import java.io.IOException;
import java.io.InputStream;
import java.lang.reflect.Method;
import java.util.HashSet;
import java.util.Set;
import org.objectweb.asm.ClassReader;
import org.objectweb.asm.ClassVisitor;
import org.objectweb.asm.Label;
import org.objectweb.asm.MethodVisitor;
import org.objectweb.asm.Opcodes;
import org.objectweb.asm.Type;

/** Reads which class a {@code @Bean} method returns, where it says {@code return new Type()}. */
final class ReturnedClass extends MethodVisitor {
  /** Holds null for an object from anywhere else. */
  private final Set<String> returned = new HashSet<>();

  private String justConstructed;

  private ReturnedClass() {
    super(Opcodes.ASM9);
  }

  /** Null when the method may return another class, or may have set anything on the object. */
  static Class<?> of(Method method, BeanTypes types) {
    ReturnedClass code = new ReturnedClass();
    ClassVisitor finder =
        new ClassVisitor(Opcodes.ASM9) {
          @Override
          public MethodVisitor visitMethod(
              int access, String name, String descriptor, String signature, String[] thrown) {
            return name.equals(method.getName())
                    && descriptor.equals(Type.getMethodDescriptor(method))
                ? code
                : null;
          }
        };
    String file = Type.getInternalName(method.getDeclaringClass()) + ".class";
    try (InputStream stream = types.loader.getResourceAsStream(file)) {
      if (stream != null) {
        ClassVersion.readerOf(ClassCode.bytesOf(stream))
            .accept(finder, ClassReader.SKIP_DEBUG | ClassReader.SKIP_FRAMES);
      }
    } catch (IOException unreadable) {
      return null;
    }
    return code.returned.size() == 1 ? types.load(code.returned.iterator().next()) : null;
  }

  @Override
  public void visitMethodInsn(int opcode, String owner, String name, String type, boolean isItf) {
    justConstructed = name.equals("<init>") && type.equals("()V") ? owner.replace('/', '.') : null;
  }

  @Override
  public void visitInsn(int opcode) {
    if (opcode == Opcodes.ARETURN) {
      returned.add(justConstructed);
    }
    justConstructed = null;
  }

  @Override
  public void visitVarInsn(int opcode, int slot) {
    justConstructed = null;
  }

  @Override
  public void visitFieldInsn(int opcode, String owner, String name, String descriptor) {
    justConstructed = null;
  }

  @Override
  public void visitLabel(Label target) {
    justConstructed = null;
  }
}
