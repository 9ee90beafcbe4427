package bootgate.agent.hooks;

import java.util.ArrayList;
import java.util.List;
import org.objectweb.asm.ClassReader;
import org.objectweb.asm.ClassVisitor;
import org.objectweb.asm.ClassWriter;
import org.objectweb.asm.MethodVisitor;
import org.objectweb.asm.Opcodes;

/** Picks the hooked methods of one class. The others are copied without being parsed. */
final class ClassWeaver extends ClassVisitor {
  private static final int NO_BODY = Opcodes.ACC_ABSTRACT | Opcodes.ACC_NATIVE | Opcodes.ACC_BRIDGE;

  private final List<Hook> hooks;
  private final List<Hook> attached = new ArrayList<>();

  private ClassWeaver(ClassWriter writer, List<Hook> hooks) {
    super(Opcodes.ASM9, writer);
    this.hooks = hooks;
  }

  static byte[] weave(byte[] bytes, List<Hook> hooks) {
    ClassReader reader = ClassVersion.readerOf(bytes);
    ClassWriter writer = new ClassWriter(reader, 0);
    ClassWeaver weaver = new ClassWeaver(writer, hooks);
    reader.accept(weaver, 0);
    byte[] woven = ClassVersion.restored(writer, bytes);
    for (Hook hook : weaver.attached) {
      hook.attached = true;
    }
    return woven;
  }

  @Override
  public MethodVisitor visitMethod(
      int access, String name, String descriptor, String signature, String[] exceptions) {
    MethodVisitor writer = super.visitMethod(access, name, descriptor, signature, exceptions);
    List<Hook> around = new ArrayList<>();
    List<Hook> callSites = new ArrayList<>();
    List<Hook> costs = new ArrayList<>();
    for (Hook hook : hooks) {
      if ((access & NO_BODY) != 0 || !hook.matches(name, descriptor)) {
        continue;
      }
      if (hook.action == Action.POST_PROCESSOR || hook.action == Action.POINTCUT) {
        costs.add(hook);
      } else {
        (hook.callee == null ? around : callSites).add(hook);
      }
    }
    if (!costs.isEmpty()) {
      writer = new CostWeaver(writer, costs, attached);
    }
    if (around.isEmpty() && callSites.isEmpty()) {
      return writer;
    }
    attached.addAll(around);
    if (around.isEmpty()) {
      around.add(Hooks.SCOPE);
    }
    return new MethodWeaver(writer, access, descriptor, around, callSites, attached);
  }
}
