package bootgate.agent.timing;

import java.io.IOException;
import java.io.RandomAccessFile;

/** One of Linux's files about the current thread, kept open and read without allocating. */
final class ProcFile {
  private final byte[] buffer = new byte[256];
  private RandomAccessFile file;
  private int length;

  ProcFile(String name) {
    try {
      file = new RandomAccessFile("/proc/thread-self/" + name, "r");
    } catch (IOException | SecurityException notLinux) {
      file = null;
    }
  }

  /** Reads the file again. Without it, the numbers stay as they were. */
  void refresh() {
    try {
      if (file != null) {
        file.seek(0);
        length = file.read(buffer);
      }
    } catch (IOException gone) {
      file = null;
    }
  }

  /** The number at this position, counting from 0; 0 when there is none. */
  long number(int position) {
    long value = 0;
    int passed = 0;
    boolean inNumber = false;
    for (int index = 0; index < length && passed <= position; index++) {
      int digit = buffer[index] - '0';
      if (digit >= 0 && digit <= 9) {
        value = passed == position ? value * 10 + digit : 0;
        inNumber = true;
      } else if (inNumber) {
        passed++;
        inNumber = false;
      }
    }
    return value;
  }

  void close() {
    try {
      if (file != null) {
        file.close();
      }
    } catch (IOException ignored) {
      // The file was only read.
    }
  }
}
