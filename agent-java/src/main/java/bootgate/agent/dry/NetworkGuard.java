package bootgate.agent.dry;

import bootgate.agent.Reflect;
import bootgate.agent.output.Json;
import java.io.IOException;
import java.net.DatagramPacket;
import java.net.InetAddress;
import java.net.InetSocketAddress;
import java.net.SocketException;
import java.net.UnknownHostException;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.function.BiConsumer;
import java.util.regex.Pattern;

/** Refuses a dry boot's connections, name look-ups and ports. The JDK's network classes call it. */
public final class NetworkGuard implements BiConsumer<String, Object> {
  private static final int MOST_REFUSALS = 20;
  private static final int NO_PORT = -1;
  private static final String LOCALHOST = "localhost";

  private static final List<String> ALLOWED =
      Arrays.asList(
          System.getProperty("bootgate.dry.allow", "").toLowerCase(Locale.ROOT).split(","));

  /** A command such as {@code ./gradlew bootRun} hands the agent to the build tool's JVM too. */
  private static final boolean IN_BUILD_TOOL =
      Pattern.compile(
              "^(org\\.(gradle|apache\\.maven|codehaus\\.plexus)\\.|.*[/\\\\]gradle-[\\w.-]+\\.jar( |$))")
          .matcher(System.getProperty("sun.java.command", ""))
          .find();

  private static final Pattern JDK = Pattern.compile("(javax?|jdk|sun|com\\.sun|bootgate)\\..*");

  /** The callbacks through which a boot gets to the code that connects. */
  private static final Pattern CALLBACK =
      Pattern.compile("postProcess\\w+|onApplicationEvent|initialize|matches|locate|main");

  private static final Map<String, Refusal> REFUSED = new LinkedHashMap<>();

  private static final class Refusal {
    String action;
    String host;
    int port;
    String by;
  }

  @Override
  public void accept(String kind, Object target) {
    if (IN_BUILD_TOOL) {
      return;
    }
    switch (DryEdit.Kind.valueOf(kind)) {
      case RESOLVE:
        checkLookUp((String) target);
        break;
      case REVERSE_RESOLVE:
        // The JDK then uses the address as the name, so nothing is lost.
        raise(new UnknownHostException("A dry boot looks up no name."));
        break;
      case LISTEN:
        checkListening(target);
        break;
      default:
        checkConnection(target);
        break;
    }
  }

  static synchronized void write(Json json) {
    json.array("refused");
    for (Refusal refusal : REFUSED.values()) {
      json.object().put("action", refusal.action).put("host", refusal.host).put("by", refusal.by);
      if (refusal.port != NO_PORT) {
        json.put("port", refusal.port);
      }
      json.end();
    }
    json.end();
  }

  private static void checkLookUp(String host) {
    boolean isOwnName =
        host.equalsIgnoreCase(LOCALHOST) || isCalledFrom("java.net.InetAddress", "getLocalHost");
    if (!isOwnName && !allows(host, NO_PORT)) {
      raise(new UnknownHostException(refuse("connect", host, NO_PORT)));
    }
  }

  private static void checkListening(Object address) {
    int port = address instanceof InetSocketAddress ? ((InetSocketAddress) address).getPort() : 0;
    if (!allows(LOCALHOST, port) && !isJdksOwnPipe()) {
      raise(new SocketException(refuse("listen", LOCALHOST, port)));
    }
  }

  private static void checkConnection(Object target) {
    boolean isPacket = target instanceof DatagramPacket;
    if (target == null || isPacket && ((DatagramPacket) target).getAddress() == null) {
      // It goes to an address that was checked when the socket was connected, or it fails anyway.
      return;
    }
    Object address = isPacket ? ((DatagramPacket) target).getSocketAddress() : target;
    boolean isInternet = address instanceof InetSocketAddress;
    // A Unix domain socket goes by its path.
    String host = isInternet ? ((InetSocketAddress) address).getHostString() : address.toString();
    int port = isInternet ? ((InetSocketAddress) address).getPort() : NO_PORT;
    List<String> names = new ArrayList<>(Arrays.asList(host));
    InetAddress resolved = isInternet ? ((InetSocketAddress) address).getAddress() : null;
    if (resolved != null) {
      names.add(resolved.getHostAddress());
      names.add(resolved.isLoopbackAddress() ? LOCALHOST : host);
    }
    for (String name : names) {
      if (allows(name, port)) {
        return;
      }
    }
    if (!isJdksOwnPipe()) {
      raise(new SocketException(refuse("connect", host, port)));
    }
  }

  /** Without a port, as for a name look-up, an entry for any port of the host will do. */
  private static boolean allows(String name, int port) {
    String host = name.toLowerCase(Locale.ROOT);
    for (String entry : ALLOWED) {
      boolean fitsPort =
          port == NO_PORT ? entry.startsWith(host + ":") : entry.equals(host + ":" + port);
      if (!host.isEmpty() && (entry.equals(host) || fitsPort)) {
        return true;
      }
    }
    return false;
  }

  /** Returns the exception's message, which {@code dry-failure.ts} recognises. */
  private static synchronized String refuse(String action, String host, int port) {
    Refusal refusal = new Refusal();
    refusal.action = action;
    refusal.host = host;
    refusal.port = port;
    refusal.by = caller();
    String key = action + " " + host;
    if (REFUSED.containsKey(key) ? port != NO_PORT : REFUSED.size() < MOST_REFUSALS) {
      REFUSED.put(key, refusal);
    }
    String address = port == NO_PORT ? host : host + " port " + port;
    return "A dry boot does not " + action + " to " + address + ", as " + refusal.by + " tried.";
  }

  /**
   * The config loader, post-processor or listener at work; failing that, the code that connects.
   */
  private static String caller() {
    String innermost = null;
    for (StackTraceElement frame : new Throwable().getStackTrace()) {
      String name = frame.getClassName();
      if (!JDK.matcher(name).matches()) {
        if (name.endsWith("ConfigDataLoader")
            || CALLBACK.matcher(frame.getMethodName()).matches()) {
          return name;
        }
        innermost = innermost == null ? name : innermost;
      }
    }
    return innermost == null ? Reflect.stableName(Thread.currentThread().getClass()) : innermost;
  }

  /** On Windows, a selector is built from two sockets that are connected to each other. */
  private static boolean isJdksOwnPipe() {
    return isCalledFrom("sun.nio.ch.PipeImpl", "run");
  }

  private static boolean isCalledFrom(String classPrefix, String method) {
    for (StackTraceElement frame : new Throwable().getStackTrace()) {
      if (frame.getClassName().startsWith(classPrefix) && frame.getMethodName().equals(method)) {
        return true;
      }
    }
    return false;
  }

  /** The guarded methods declare these exceptions, though {@code accept} cannot. */
  @SuppressWarnings("unchecked")
  private static <T extends Exception> void raise(IOException refusal) throws T {
    throw (T) refusal;
  }
}
