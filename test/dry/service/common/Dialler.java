package common;

import java.net.*;
import java.nio.ByteBuffer;
import java.nio.channels.*;
import java.util.concurrent.Callable;
import org.springframework.context.ApplicationContextInitializer;
import org.springframework.context.ConfigurableApplicationContext;

/** Tries each way onto the network, towards the test's own listener, and leaves a trace of those that work. */
public class Dialler implements ApplicationContextInitializer<ConfigurableApplicationContext> {
  private static boolean done;

  @Override
  public void initialize(ConfigurableApplicationContext context) {
    Integer port = Integer.getInteger("dial.port");
    if (port == null || done) return;
    done = true;
    InetSocketAddress address = new InetSocketAddress("127.0.0.1", port);
    attempt("socket", () -> new Socket("127.0.0.1", port));
    attempt("channel", () -> SocketChannel.open(address));
    attempt("channel socket", () -> { SocketChannel.open().socket().connect(address, 5000); return null; });
    attempt("asynchronous channel", () -> AsynchronousSocketChannel.open().connect(address).get());
    attempt("url", () -> { new URL("http://127.0.0.1:" + port).openConnection().connect(); return null; });
    attempt("datagram", () -> { new DatagramSocket().send(new DatagramPacket(new byte[1], 1, address)); return null; });
    attempt("datagram channel", () -> DatagramChannel.open().send(ByteBuffer.allocate(1), address));
    attempt("name", () -> InetAddress.getByName("config.test"));
    attempt("port", () -> new ServerSocket(0, 1, InetAddress.getLoopbackAddress()));
  }

  private static void attempt(String way, Callable<Object> action) {
    try {
      action.call();
      Trace.leave(way);
    } catch (Exception refused) {
      if (Boolean.getBoolean("dial.required")) throw new IllegalStateException(refused);
    }
  }
}
