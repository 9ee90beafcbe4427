package common;

/** Shows the test which code ran, by a file in the working directory. */
public class Trace {
  public static void leave(String what) {
    try {
      new java.io.File(what).createNewFile();
    } catch (java.io.IOException error) {
      throw new IllegalStateException(error);
    }
  }
}
