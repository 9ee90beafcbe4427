import { expect, it } from 'vitest';
import { buildService } from '../support/service.ts';
import { bootHealthy, quickly, spanOf } from './scenarios.ts';

const WAITS = `package demo;
import java.lang.management.ManagementFactory;
import java.util.concurrent.*;
import org.springframework.context.annotation.*;

@Configuration(proxyBeanMethods = false)
public class Waits {
  static void compute() {
    long end = ManagementFactory.getThreadMXBean().getCurrentThreadCpuTime() + 600_000_000L;
    while (ManagementFactory.getThreadMXBean().getCurrentThreadCpuTime() < end) {}
  }

  static Future<?> inBackground(Runnable work) {
    FutureTask<?> task = new FutureTask<>(work, null);
    new Thread(task).start();
    return task;
  }

  @Bean String awaitsWork() throws Exception { inBackground(Waits::compute).get(5, TimeUnit.MINUTES); return ""; }

  @Bean String awaitsTimer() throws Exception { new CountDownLatch(1).await(600, TimeUnit.MILLISECONDS); return ""; }

  @Bean String sleepsBesideWork() throws Exception {
    for (Future<?> work = inBackground(Waits::compute); !work.isDone(); ) Thread.sleep(100);
    return "";
  }
}`;

it("records other threads' CPU time in a wait for them, and not in a timeout or a sleep", async () => {
  const measurement = await bootHealthy(quickly(await buildService({ files: { 'demo/Waits.java': WAITS } })));
  const helperCpuOf = (bean) => spanOf(measurement, `bean:${bean}`).helperCpu ?? 0;

  expect(helperCpuOf('awaitsWork')).toBeGreaterThan(300);
  expect(helperCpuOf('awaitsTimer')).toBeLessThan(helperCpuOf('awaitsWork') / 3);
  expect(helperCpuOf('sleepsBesideWork')).toBe(0);
});
