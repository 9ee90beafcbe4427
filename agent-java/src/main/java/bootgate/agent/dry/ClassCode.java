package bootgate.agent.dry;

import bootgate.agent.hooks.ClassVersion;
import java.io.ByteArrayOutputStream;
import java.io.IOException;
import java.io.InputStream;
import java.util.HashSet;
import java.util.Set;
import org.objectweb.asm.AnnotationVisitor;
import org.objectweb.asm.ClassReader;
import org.objectweb.asm.ClassVisitor;
import org.objectweb.asm.Handle;
import org.objectweb.asm.MethodVisitor;
import org.objectweb.asm.Opcodes;
import org.objectweb.asm.Type;

/** What the code of a class and its superclasses could make once it runs. */
final class ClassCode {
  /**
   * The classes that it instantiates, names in a literal, or gets from a call or a static field.
   */
  final Set<String> made = new HashSet<>();

  /** Those of them that it makes elsewhere than in a {@code @Bean} method. */
  final Set<String> madeAside = new HashSet<>();

  /** Whether it adds beans to a running context. */
  boolean registersBeans;

  /** Whether it makes objects of classes that it does not name. */
  boolean usesReflection;

  ClassCode(Class<?> type, SkippedDefinitions skipped) {
    for (Class<?> owner = type;
        owner != null && owner.getClassLoader() != null;
        owner = owner.getSuperclass()) {
      read(owner, skipped);
    }
  }

  private void read(Class<?> owner, SkippedDefinitions skipped) {
    ClassVisitor methods =
        new ClassVisitor(Opcodes.ASM9) {
          @Override
          public MethodVisitor visitMethod(
              int access, String name, String descriptor, String signature, String[] thrown) {
            return skipped.includes(owner, name) ? null : new Instructions();
          }
        };
    String file = owner.getName().replace('.', '/') + ".class";
    try (InputStream stream = owner.getClassLoader().getResourceAsStream(file)) {
      if (stream != null) {
        ClassVersion.readerOf(bytesOf(stream))
            .accept(methods, ClassReader.SKIP_DEBUG | ClassReader.SKIP_FRAMES);
      }
    } catch (IOException unreadable) {
      registersBeans = true;
      usesReflection = true;
    }
  }

  static byte[] bytesOf(InputStream stream) throws IOException {
    ByteArrayOutputStream bytes = new ByteArrayOutputStream();
    byte[] buffer = new byte[8192];
    for (int length = stream.read(buffer); length > 0; length = stream.read(buffer)) {
      bytes.write(buffer, 0, length);
    }
    return bytes.toByteArray();
  }

  private final class Instructions extends MethodVisitor {
    private boolean isBeanMethod;

    Instructions() {
      super(Opcodes.ASM9);
    }

    @Override
    public AnnotationVisitor visitAnnotation(String descriptor, boolean visible) {
      isBeanMethod |= descriptor.equals("Lorg/springframework/context/annotation/Bean;");
      return null;
    }

    @Override
    public void visitTypeInsn(int opcode, String type) {
      if (opcode == Opcodes.NEW) {
        add(Type.getObjectType(type));
      }
    }

    @Override
    public void visitLdcInsn(Object value) {
      if (value instanceof Type) {
        add((Type) value);
      }
    }

    @Override
    public void visitFieldInsn(int opcode, String owner, String name, String descriptor) {
      if (opcode == Opcodes.GETSTATIC) {
        add(Type.getType(descriptor));
      }
    }

    @Override
    public void visitInvokeDynamicInsn(
        String name, String descriptor, Handle factory, Object... arguments) {
      add(Type.getReturnType(descriptor));
    }

    @Override
    public void visitMethodInsn(int opcode, String owner, String name, String type, boolean isItf) {
      add(Type.getReturnType(type));
      registersBeans |=
          name.matches("register(Singleton|Bean|BeanDefinition|ResolvableDependency|Alias)");
      usesReflection |=
          name.matches(
              "forName|loadClass|newInstance|newProxyInstance|getProxy|findCandidateComponents");
    }

    private void add(Type type) {
      if (type.getSort() == Type.OBJECT) {
        made.add(type.getClassName());
        if (!isBeanMethod) {
          madeAside.add(type.getClassName());
        }
      }
    }
  }
}
