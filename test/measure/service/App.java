package demo;

import jakarta.annotation.PostConstruct;
import java.util.concurrent.Executor;
import org.springframework.beans.factory.annotation.Autowired;
import org.springframework.boot.ApplicationRunner;
import org.springframework.boot.SpringApplication;
import org.springframework.boot.autoconfigure.SpringBootApplication;
import org.springframework.boot.autoconfigure.condition.ConditionalOnProperty;
import org.springframework.boot.builder.SpringApplicationBuilder;
import org.springframework.context.ConfigurableApplicationContext;
import org.springframework.context.annotation.Bean;
import org.springframework.core.task.SimpleAsyncTaskExecutor;
import org.springframework.stereotype.Component;

@SpringBootApplication(proxyBeanMethods = false)
public class App {
  public static void main(String[] args) throws Exception {
    Acts.at("main", null);
    switch (Acts.SCENARIO) {
      case "builder" -> new SpringApplicationBuilder(Shared.class).child(App.class).run(args);
      case "two-runs" -> {
        SpringApplication.run(Shared.class, args).close();
        SpringApplication.run(App.class, args);
      }
      case "subclass" -> {
        Thread launcher = new Thread(() -> new CustomApplication().run(args), "launcher");
        launcher.start();
        launcher.join();
      }
      default -> Acts.at("after-run", SpringApplication.run(App.class, args));
    }
  }

  static class CustomApplication extends SpringApplication {
    CustomApplication() {
      super(App.class);
    }

    @Override
    public ConfigurableApplicationContext run(String... args) {
      return super.run(args);
    }

    @Override
    protected ConfigurableApplicationContext createApplicationContext() {
      return new org.springframework.context.annotation.AnnotationConfigApplicationContext();
    }
  }

  static class Shared {
    @Bean
    StringBuilder sharedThing() {
      return new StringBuilder();
    }
  }

  static class Missing {}

  @Bean
  @ConditionalOnProperty(name = "scenario", havingValue = "missing-bean")
  Object needy(Missing missing) {
    return missing;
  }

  @Bean
  @ConditionalOnProperty("background")
  Executor bootstrapExecutor(org.springframework.core.env.Environment environment) {
    SimpleAsyncTaskExecutor executor = new SimpleAsyncTaskExecutor("warm-up-");
    executor.setVirtualThreads(environment.getProperty("spring.threads.virtual.enabled", Boolean.class, false));
    return executor;
  }

  @Bean(bootstrap = Bean.Bootstrap.BACKGROUND)
  @ConditionalOnProperty("background")
  StringBuffer warmCache() {
    return new StringBuffer();
  }

  @Component("prices")
  static class Prices {
    Prices() throws Exception {
      Acts.at("pause", null);
    }
  }

  @Component("shop")
  static class Shop {
    @Autowired Prices prices;
    @Autowired ConfigurableApplicationContext context;

    @PostConstruct
    void open() throws Exception {
      Acts.at("bean", context);
    }
  }

  @Component("job")
  static class Job implements ApplicationRunner {
    @Autowired ConfigurableApplicationContext context;

    @Override
    public void run(org.springframework.boot.ApplicationArguments arguments) throws Exception {
      Acts.at("runner", context);
    }
  }
}
