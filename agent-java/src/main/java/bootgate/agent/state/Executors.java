package bootgate.agent.state;

import bootgate.agent.Reflect;
import bootgate.agent.output.Json;
import java.util.concurrent.ScheduledThreadPoolExecutor;
import java.util.concurrent.ThreadPoolExecutor;
import java.util.function.Supplier;

/** The executors that run {@code @Scheduled} and {@code @Async} methods, and their sizes. */
final class Executors {
  private Executors() {}

  static Object scheduled(Singletons singletons) {
    Object processor = singletons.named(".internalScheduledAnnotationProcessor");
    Object scheduler = Reflect.field(Reflect.field(processor, "registrar"), "taskScheduler");
    // From Spring 6.1 a router stands between, which has chosen once a task is scheduled.
    if (scheduler != null && scheduler.getClass().getName().endsWith(".TaskSchedulerRouter")) {
      scheduler = Reflect.field(Reflect.field(scheduler, "defaultScheduler"), "singletonInstance");
    }
    return scheduler;
  }

  /** Spring chooses at the first call, so it is made to choose now. No task is run. */
  static Object async(Singletons singletons) {
    Object processor = singletons.named(".internalAsyncAnnotationProcessor");
    Object advice = Reflect.field(Reflect.field(processor, "advisor"), "advice");
    Object executor = Reflect.field(advice, "defaultExecutor");
    if (executor instanceof Supplier) {
      executor = ((Supplier<?>) executor).get();
    } else if (executor == null && advice != null) {
      executor =
          Reflect.mustCall(advice, "getDefaultExecutor", Reflect.field(advice, "beanFactory"));
    }
    return executor;
  }

  static void write(Json json, String work, Object executor) {
    if (executor == null) {
      return;
    }
    json.object(work).put("class", Reflect.stableName(executor.getClass()));
    ThreadPoolExecutor pool = poolOf(executor, 3);
    if (pool != null) {
      // A pool grows beyond its core only when its queue is full.
      boolean grows =
          !(pool instanceof ScheduledThreadPoolExecutor)
              && (long) pool.getQueue().remainingCapacity() + pool.getQueue().size()
                  < Integer.MAX_VALUE / 2;
      json.put("threads", grows ? pool.getMaximumPoolSize() : Math.max(1, pool.getCorePoolSize()));
    } else if (isSingleThreaded(Reflect.field(executor, "scheduledExecutor"))) {
      json.put("threads", 1);
    }
    if (Reflect.field(executor, "virtualThreadDelegate") != null) {
      json.put("virtual", true);
    }
    json.end();
  }

  /** The JDK hides the pool of {@code newSingleThreadScheduledExecutor} in this wrapper. */
  private static boolean isSingleThreaded(Object executor) {
    return executor != null
        && executor.getClass().getName().contains("Executors$DelegatedScheduled");
  }

  private static ThreadPoolExecutor poolOf(Object executor, int wrappers) {
    if (executor == null || wrappers < 0 || executor instanceof ThreadPoolExecutor) {
      return executor instanceof ThreadPoolExecutor ? (ThreadPoolExecutor) executor : null;
    }
    Object inner =
        Reflect.firstField(
            executor,
            "threadPoolExecutor",
            "scheduledExecutor",
            "concurrentExecutor",
            "delegate",
            "executor");
    return poolOf(inner, wrappers - 1);
  }
}
