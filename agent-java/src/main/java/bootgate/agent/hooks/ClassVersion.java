package bootgate.agent.hooks;

import org.objectweb.asm.ClassReader;
import org.objectweb.asm.ClassWriter;
import org.objectweb.asm.Opcodes;

/** ASM refuses a class version that it does not know, though what is rewritten rarely changes. */
public final class ClassVersion {
  private static final int OFFSET = 7;
  private static final int KNOWN = Opcodes.V25;

  private ClassVersion() {}

  public static ClassReader readerOf(byte[] bytes) {
    byte[] copy = bytes.clone();
    copy[OFFSET] = (byte) Math.min(bytes[OFFSET] & 0xff, KNOWN);
    return new ClassReader(copy);
  }

  /** The written class, with the version of the original. */
  public static byte[] restored(ClassWriter writer, byte[] original) {
    byte[] written = writer.toByteArray();
    written[OFFSET] = original[OFFSET];
    return written;
  }
}
