package bootgate.agent.settings;

import java.io.ByteArrayOutputStream;
import java.io.IOException;
import java.io.InputStream;

/** What Java 8 lacks. */
final class Streams {
  private static final int USUAL_CLASS_BYTES = 2048;

  private Streams() {}

  /** Reads the stream to its end, and closes it. */
  static byte[] read(InputStream stream) throws IOException {
    try (InputStream in = stream) {
      ByteArrayOutputStream bytes = new ByteArrayOutputStream(USUAL_CLASS_BYTES);
      byte[] buffer = new byte[USUAL_CLASS_BYTES];
      for (int count = in.read(buffer); count >= 0; count = in.read(buffer)) {
        bytes.write(buffer, 0, count);
      }
      return bytes.toByteArray();
    }
  }
}
