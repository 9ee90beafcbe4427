package bootgate.agent.output;

import java.util.Collection;

/** Builds one JSON object. A member with a null value is left out. */
public final class Json {
  private static final int MOST_FRAMES = 400;

  private final StringBuilder text = new StringBuilder(256);
  private final StringBuilder closers = new StringBuilder();
  private boolean first = true;

  private Json() {}

  public static Json record(String type) {
    return new Json().object().put("t", type);
  }

  /** Opens an object inside an array. */
  public Json object() {
    return separate().open('{', '}');
  }

  public Json object(String name) {
    return name(name).open('{', '}');
  }

  public Json array(String name) {
    return name(name).open('[', ']');
  }

  /** Closes the innermost object or array. */
  public Json end() {
    int last = closers.length() - 1;
    text.append(closers.charAt(last));
    closers.setLength(last);
    first = false;
    return this;
  }

  public Json put(String name, String value) {
    return value == null ? this : name(name).quote(value);
  }

  public Json put(String name, long value) {
    name(name).text.append(value);
    return this;
  }

  public Json put(String name, boolean value) {
    name(name).text.append(value);
    return this;
  }

  /** Writes nanoseconds as milliseconds with three decimals, and never below zero. */
  public Json millis(String name, long nanos) {
    long micros = Math.max(0, nanos) / 1000;
    name(name).text.append(micros / 1000);
    long fraction = micros % 1000;
    if (fraction > 0) {
      text.append(fraction < 10 ? ".00" : fraction < 100 ? ".0" : ".").append(fraction);
    }
    return this;
  }

  /** Adds a string to the open array. */
  public Json add(String value) {
    return separate().quote(value);
  }

  /** Adds a number to the open array. */
  public Json add(long value) {
    separate().text.append(value);
    return this;
  }

  public Json strings(String name, Collection<String> values) {
    array(name);
    for (String value : values) {
      add(value);
    }
    return end();
  }

  public Json frames(String name, StackTraceElement[] frames) {
    array(name);
    for (int index = 0; index < Math.min(frames.length, MOST_FRAMES); index++) {
      StackTraceElement frame = frames[index];
      object().put("class", frame.getClassName()).put("method", frame.getMethodName());
      put("file", frame.getFileName());
      if (frame.getLineNumber() > 0) {
        put("line", frame.getLineNumber());
      }
      end();
    }
    return end();
  }

  /** Closes whatever is open and returns the line. */
  String finish() {
    while (closers.length() > 0) {
      end();
    }
    return text.append('\n').toString();
  }

  private Json open(char opener, char closer) {
    text.append(opener);
    closers.append(closer);
    first = true;
    return this;
  }

  private Json separate() {
    if (!first) {
      text.append(',');
    }
    first = false;
    return this;
  }

  private Json name(String name) {
    separate().text.append('"').append(name).append("\":");
    return this;
  }

  private Json quote(String value) {
    text.append('"');
    int copied = 0;
    for (int index = 0; index < value.length(); index++) {
      char c = value.charAt(index);
      if (c < ' ' || c == '"' || c == '\\') {
        text.append(value, copied, index).append(c < 16 ? "\\u000" : "\\u00");
        text.append(Integer.toHexString(c));
        copied = index + 1;
      }
    }
    text.append(copied == 0 ? value : value.substring(copied)).append('"');
    return this;
  }
}
