package shop;

import java.lang.management.ManagementFactory;
import org.springframework.boot.autoconfigure.condition.ConditionalOnProperty;
import org.springframework.boot.context.event.ApplicationReadyEvent;
import org.springframework.context.event.EventListener;
import org.springframework.stereotype.Component;

/** Prints the live heap once the service is ready, and ends it. Off in the timed boots. */
@Component
@ConditionalOnProperty("bench.heap")
class HeapProbe {
  @EventListener(ApplicationReadyEvent.class)
  void report() {
    System.gc();
    System.out.println("heap-in-use=" + ManagementFactory.getMemoryMXBean().getHeapMemoryUsage().getUsed());
    Runtime.getRuntime().halt(0);
  }
}
