package bench;

import java.lang.management.ManagementFactory;
import java.lang.management.MemoryMXBean;
import java.nio.file.Files;
import java.nio.file.Paths;
import java.time.Duration;
import org.springframework.boot.SpringApplication;
import org.springframework.boot.SpringApplicationRunListener;
import org.springframework.boot.context.metrics.buffering.BufferingApplicationStartup;
import org.springframework.context.ConfigurableApplicationContext;

/** Times every variant in the same way, from inside the service, and then ends it. */
public class Probe implements SpringApplicationRunListener {
  public Probe(SpringApplication application, String[] args) {
    if (Boolean.getBoolean("probe.buffering")) {
      application.setApplicationStartup(new BufferingApplicationStartup(100_000));
    }
  }

  @Override
  public void ready(ConfigurableApplicationContext context, Duration taken) {
    if (context.getEnvironment().getPropertySources().contains("bootstrap")) {
      return;
    }
    long readyMs = ManagementFactory.getRuntimeMXBean().getUptime();
    System.gc();
    MemoryMXBean memory = ManagementFactory.getMemoryMXBean();
    long liveBytes = memory.getHeapMemoryUsage().getUsed() + memory.getNonHeapMemoryUsage().getUsed();
    Thread main = Thread.currentThread();
    new Thread(() -> report(main, readyMs + " " + liveBytes)).start();
  }

  private static void report(Thread main, String figures) {
    try {
      // The agent takes its inventory on the main thread.
      main.join(10_000);
      Files.write(Paths.get(System.getProperty("probe.out")), figures.getBytes());
      System.exit(0);
    } catch (Exception fault) {
      fault.printStackTrace();
      System.exit(1);
    }
  }
}
