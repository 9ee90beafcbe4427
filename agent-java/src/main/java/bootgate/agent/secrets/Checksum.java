package bootgate.agent.secrets;

/** Twelve bits of a text: enough to tell two texts apart, and too few to reveal a secret. */
public final class Checksum {
  private Checksum() {}

  /** {@code src/model/route-paths.ts} computes the same. */
  public static String of(String text) {
    return "#" + Integer.toHexString(text.hashCode() * 0x9E3779B1 >>> 20);
  }
}
