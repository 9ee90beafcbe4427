package bench;

import java.io.IOException;
import java.io.StringReader;
import java.io.UncheckedIOException;
import java.lang.management.ManagementFactory;
import java.lang.management.ThreadMXBean;
import java.util.Properties;
import org.springframework.beans.factory.annotation.InitDestroyAnnotationBeanPostProcessor;
import org.springframework.beans.factory.config.BeanDefinition;
import org.springframework.beans.factory.support.BeanDefinitionRegistry;
import org.springframework.beans.factory.support.RootBeanDefinition;
import org.springframework.context.ApplicationContextInitializer;
import org.springframework.context.ConfigurableApplicationContext;

/**
 * Adds known costs to any service. BENCH_FAULTS holds lines of {@code bean:<name>=<wait ms> <cpu
 * ms> <bytes>}, and {@code first=<beans>} to change the order of creation. All of it is present in
 * every boot, so that only the cost differs.
 */
public class Faults implements ApplicationContextInitializer<ConfigurableApplicationContext> {
  private static final ThreadMXBean THREADS = ManagementFactory.getThreadMXBean();
  private static final Properties COSTS = costs();
  private static final int CHUNK = 1024;
  private static volatile Object sink;

  @Override
  public void initialize(ConfigurableApplicationContext context) {
    BeanDefinitionRegistry registry = (BeanDefinitionRegistry) context.getBeanFactory();
    BeanDefinition first = new RootBeanDefinition(Empty.class);
    if (COSTS.containsKey("first")) {
      first.setDependsOn(COSTS.getProperty("first").split(" "));
    }
    registry.registerBeanDefinition("benchFirst", first);
    for (String name : new String[] {"benchWaits", "benchComputes", "benchAllocates"}) {
      registry.registerBeanDefinition(name, new RootBeanDefinition(Empty.class));
    }
    context.getBeanFactory().addBeanPostProcessor(new InBeans());
  }

  public static class Empty {}

  /** Passes for the caller of init methods. Time in any other post-processor is not the bean's. */
  static class InBeans extends InitDestroyAnnotationBeanPostProcessor {
    @Override
    public void postProcessMergedBeanDefinition(RootBeanDefinition of, Class<?> type, String name) {}

    @Override
    public boolean requiresDestruction(Object bean) {
      return false;
    }

    @Override
    public Object postProcessBeforeInitialization(Object bean, String name) {
      pay("bean:" + name);
      return bean;
    }

    @Override
    public Object postProcessAfterInitialization(Object bean, String name) {
      return bean;
    }
  }

  /** Allocates the bytes, and computes until the CPU time is used. Each cost is paid once. */
  private static void pay(String key) {
    String cost = (String) COSTS.remove(key);
    if (cost == null) {
      return;
    }
    long began = THREADS.getCurrentThreadCpuTime();
    String[] amounts = cost.split(" ");
    long until = began + (long) (Double.parseDouble(amounts[1]) * 1e6);
    long bytes = Long.parseLong(amounts[2]);
    for (; bytes > 0; bytes -= CHUNK) {
      sink = new byte[CHUNK];
    }
    boolean keepsAllocating = amounts[2].equals("-1");
    long state = began;
    while (THREADS.getCurrentThreadCpuTime() < until) {
      for (int step = 0; step < 200; step++) {
        state = state * 6364136223846793005L + 1;
        if (keepsAllocating) {
          sink = new long[] {state};
        }
      }
    }
    sink = state;
    try {
      if (!amounts[0].equals("0")) {
        Thread.sleep(Long.parseLong(amounts[0]));
      }
    } catch (InterruptedException interrupted) {
      Thread.currentThread().interrupt();
    }
  }

  private static Properties costs() {
    Properties costs = new Properties();
    try {
      costs.load(new StringReader(System.getenv("BENCH_FAULTS").replace(":", "\\:")));
    } catch (IOException impossible) {
      throw new UncheckedIOException(impossible);
    }
    return costs;
  }
}
