package demo;

import java.lang.management.ManagementFactory;
import java.net.InetAddress;
import java.net.Socket;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.concurrent.CountDownLatch;
import org.springframework.boot.ApplicationArguments;
import org.springframework.boot.SpringApplication;
import org.springframework.context.ConfigurableApplicationContext;

/** SCENARIO lists what to do where, as in {@code bean:spawn,runner:hang}. OUT names a file to report to. */
final class Acts {
  static final String SCENARIO = System.getenv().getOrDefault("SCENARIO", "");
  private static final List<byte[]> HOARD = new ArrayList<>();

  static void at(String place, ConfigurableApplicationContext context) throws Exception {
    for (String step : SCENARIO.split(",")) {
      if (step.startsWith(place + ":")) {
        act(step.substring(place.length() + 1), context);
      }
    }
  }

  private static void act(String act, ConfigurableApplicationContext context) throws Exception {
    switch (act) {
      case "sleep" -> Thread.sleep(300);
      case "doze" -> Thread.sleep(3000);
      case "halt" -> Runtime.getRuntime().halt(1);
      case "hang" -> hang();
      case "throw" -> throw new IllegalStateException("the password is " + System.getenv("SECRET"));
      case "exit-0" -> System.exit(0);
      case "exit-3" -> System.exit(3);
      case "close-and-exit" -> System.exit(SpringApplication.exit(context));
      case "kill" -> {
        // Long enough for the agent to have written its progress.
        Thread.sleep(4000);
        new ProcessBuilder("sh", "-c", "kill -9 " + ProcessHandle.current().pid()).start();
        hang();
      }
      case "hoard" -> {
        while (true) HOARD.add(new byte[1 << 16]);
      }
      case "linger" -> new Thread(() -> {
        while (true) java.util.concurrent.locks.LockSupport.park();
      }).start();
      case "connect" -> new Socket(InetAddress.getLoopbackAddress(), Integer.parseInt(Files.readString(out()).trim())).close();
      case "ignore-sigterm" -> sun.misc.Signal.handle(new sun.misc.Signal("TERM"), signal -> {});
      case "spawn" -> {
        // With job control on, the shell's child leaves the JVM's process group.
        String script = "set -m; sleep 600 & echo $PPID $$ $! > \"$OUT\"; wait";
        new ProcessBuilder("bash", "-c", script).start();
        while (!Files.exists(out()) || Files.size(out()) == 0) Thread.sleep(10);
      }
      case "second-service" -> {
        ProcessBuilder second = new ProcessBuilder("java", "-jar", System.getProperty("java.class.path"));
        second.environment().put("SCENARIO", "missing-bean");
        second.inheritIO().start().waitFor();
      }
      case "flood" -> {
        byte[] megabyte = ("x".repeat(1023) + "\n").repeat(1024).getBytes();
        for (int count = 0; count < 1024; count++) System.out.write(megabyte);
        System.out.println("after the flood");
      }
      case "threads" -> {
        for (int count = 0; count < 2000; count++) {
          Thread thread = new Thread(() -> context.publishEvent("hello"));
          thread.start();
          thread.join();
        }
        Files.writeString(out(), "" + Path.of("/dev/fd").toFile().list().length);
      }
      case "agent-fault" -> Class.forName("bootgate.agent.Probe")
          .getMethod("enter", Object.class, Object[].class, int.class)
          .invoke(null, null, null, -1);
      case "report" -> {
        List<String> lines = new ArrayList<>();
        lines.add("directory " + Path.of("").toAbsolutePath());
        lines.add("processors " + Runtime.getRuntime().availableProcessors());
        for (String arg : context.getBean(ApplicationArguments.class).getSourceArgs()) lines.add("argument " + arg);
        for (String flag : ManagementFactory.getRuntimeMXBean().getInputArguments()) lines.add("flag " + flag);
        System.getenv().keySet().forEach(name -> lines.add("variable " + name));
        Files.write(out(), lines);
      }
      default -> throw new IllegalArgumentException(act);
    }
  }

  private static void hang() throws InterruptedException {
    new CountDownLatch(1).await();
  }

  private static Path out() {
    return Path.of(System.getenv("OUT"));
  }
}
