package bootgate.agent.state;

import bootgate.agent.Reflect;
import java.io.ByteArrayOutputStream;
import java.nio.charset.StandardCharsets;
import java.time.LocalDateTime;
import java.util.ArrayList;
import java.util.Date;
import java.util.List;
import java.util.Locale;
import java.util.regex.Matcher;
import java.util.regex.Pattern;

/** What the service's JSON mapper writes for one object of Bootgate's own. */
public final class JsonSample {
  /** 2001-02-03T04:05:06Z */
  static final long INSTANT = 981_173_106_000L;

  private static final int LONGEST = 400;
  private static final Pattern WORD = Pattern.compile("[\\p{L}\\p{N}]+");
  private static final Pattern RUN = Pattern.compile("\\p{L}+|\\p{N}+");

  /**
   * What the sample can turn into. A date's pattern or a serializer could add a property's text.
   */
  private static final Pattern EXPECTED =
      Pattern.compile(
          "(order|id|coupon|created|due|at|status|on|hold|items|null|true|false|t|z|e|am|pm|utc|gmt"
              + "|feb|february|fri|sat|bootgate|agent|state|json|sample|dated|java|util|date|class)+"
              + "|\\d\\d?|0+|\\d\\d[03]0|2001(020[23]\\d{0,9})?|981173106(000)?");

  /** An enum. */
  public enum Status {
    ON_HOLD
  }

  /** Has both fields and getters, since mappers differ in which they read. */
  public static class Order {
    private final long orderId = 7;
    private final String coupon = null;
    private final Date createdAt = new Date(INSTANT);
    private final Status status = Status.ON_HOLD;
    private final List<String> items = new ArrayList<>();

    public long getOrderId() {
      return orderId;
    }

    public String getCoupon() {
      return coupon;
    }

    public Date getCreatedAt() {
      return createdAt;
    }

    public Status getStatus() {
      return status;
    }

    public List<String> getItems() {
      return items;
    }
  }

  /** Not every mapper can write this. */
  public static final class DatedOrder extends Order {
    private final LocalDateTime dueAt = LocalDateTime.of(2001, 2, 3, 4, 5, 6);

    public LocalDateTime getDueAt() {
      return dueAt;
    }
  }

  private JsonSample() {}

  /** {@code writer} is a message converter or an encoder; null gives null. */
  static String writtenBy(Object writer) {
    if (writer == null) {
      return null;
    }
    try {
      return masked(write(writer, new DatedOrder()));
    } catch (RuntimeException lacksJavaTime) {
      return masked(write(writer, new Order()));
    }
  }

  static String masked(String json) {
    StringBuffer masked = new StringBuffer();
    Matcher word = WORD.matcher(json.substring(0, Math.min(json.length(), LONGEST)));
    while (word.find()) {
      word.appendReplacement(masked, isExpected(word.group()) ? "$0" : "\u2026");
    }
    return word.appendTail(masked).toString();
  }

  /** Letters and digits are judged apart, because a date has {@code 03T04}. */
  private static boolean isExpected(String word) {
    for (Matcher run = RUN.matcher(word.toLowerCase(Locale.ROOT)); run.find(); ) {
      if (!EXPECTED.matcher(run.group()).matches()) {
        return false;
      }
    }
    return true;
  }

  private static String write(Object writer, Order sample) {
    Object mapper =
        Reflect.firstCall(writer, "getObjectMapper", "getMapper", "getGson", "getJsonb");
    if (mapper != null) {
      String method = Reflect.has(mapper, "toJson", sample) ? "toJson" : "writeValueAsString";
      return (String) Reflect.mustCall(mapper, method, sample);
    }
    ByteArrayOutputStream body = new ByteArrayOutputStream();
    Object headers = Reflect.mustCreate(httpClass(writer, "HttpHeaders"));
    Object message =
        Reflect.implement(
            httpClass(writer, "HttpOutputMessage"),
            (proxy, method, arguments) -> method.getName().equals("getBody") ? body : headers);
    Object type =
        Reflect.mustCallStatic(httpClass(writer, "MediaType"), "valueOf", "application/json");
    Reflect.mustCall(writer, "write", sample, type, message);
    return new String(body.toByteArray(), StandardCharsets.UTF_8);
  }

  private static Class<?> httpClass(Object writer, String name) {
    try {
      return writer.getClass().getClassLoader().loadClass("org.springframework.http." + name);
    } catch (ClassNotFoundException absent) {
      throw new IllegalStateException(absent);
    }
  }
}
