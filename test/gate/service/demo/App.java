package demo;

import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Arrays;
import java.util.concurrent.Executor;
import org.springframework.beans.factory.FactoryBean;
import org.springframework.beans.factory.SmartInitializingSingleton;
import org.springframework.boot.CommandLineRunner;
import org.springframework.boot.SpringApplication;
import org.springframework.boot.SpringBootConfiguration;
import org.springframework.boot.env.EnvironmentPostProcessor;
import org.springframework.context.ApplicationContextInitializer;
import org.springframework.context.ConfigurableApplicationContext;
import org.springframework.context.SmartLifecycle;
import org.springframework.context.annotation.Bean;
import org.springframework.context.annotation.Condition;
import org.springframework.context.annotation.ConditionContext;
import org.springframework.context.annotation.Conditional;
import org.springframework.context.event.ContextRefreshedEvent;
import org.springframework.context.event.EventListener;
import org.springframework.core.env.ConfigurableEnvironment;
import org.springframework.core.type.AnnotatedTypeMetadata;

/** Pauses wherever the variable PAUSES says: "place=milliseconds", separated by spaces. */
@SpringBootConfiguration
public class App {
  public static void main(String[] args) {
    SpringApplication.run(App.class, args);
  }

  static String pause(String place) {
    Arrays.stream(System.getenv().getOrDefault("PAUSES", "").split(" "))
        .filter(entry -> entry.startsWith(place + "="))
        .forEach(entry -> sleep(Long.parseLong(entry.substring(place.length() + 1))));
    return place;
  }

  private static void sleep(long millis) {
    try {
      Thread.sleep(millis);
    } catch (InterruptedException interrupted) {
      throw new IllegalStateException(interrupted);
    }
  }

  @Bean(bootstrap = Bean.Bootstrap.BACKGROUND)
  String index() {
    return pause("background");
  }

  @Bean
  @Conditional(Licensed.class)
  String first() {
    return pause("first");
  }

  @Bean
  String second(Character letter) {
    return pause("second");
  }

  @Bean
  String remote() {
    return pause("remote");
  }

  @Bean
  String migration() throws Exception {
    String marker = System.getenv("MARKER");
    if (marker != null && Files.notExists(Path.of(marker))) {
      Files.createFile(Path.of(marker));
      pause("migration");
    }
    return "migrated";
  }

  @Bean
  Executor bootstrapExecutor() {
    return task -> new Thread(task).start();
  }

  @Bean
  FactoryBean<Character> letter() {
    return new FactoryBean<>() {
      public Character getObject() {
        return pause("product").charAt(0);
      }

      public Class<?> getObjectType() {
        return Character.class;
      }
    };
  }

  @Bean
  Warmer warmer() {
    return new Warmer();
  }

  @EventListener(ContextRefreshedEvent.class)
  void refreshed() {
    pause("listener");
  }

  static class Warmer implements SmartInitializingSingleton, SmartLifecycle, CommandLineRunner {
    public void afterSingletonsInstantiated() {
      pause("smart-initializer");
    }

    public void start() {
      pause("lifecycle");
      Thread detached = new Thread(() -> pause("detached"));
      detached.setDaemon(true);
      detached.start();
    }

    public void stop() {}

    public boolean isRunning() {
      return false;
    }

    public void run(String... args) {
      pause("runner");
    }
  }

  static class Licensed implements Condition {
    public boolean matches(ConditionContext context, AnnotatedTypeMetadata metadata) {
      return pause("condition") != null;
    }
  }

  public static class Early
      implements EnvironmentPostProcessor,
          ApplicationContextInitializer<ConfigurableApplicationContext> {
    public void postProcessEnvironment(ConfigurableEnvironment environment, SpringApplication app) {
      pause("environment-post-processor");
    }

    public void initialize(ConfigurableApplicationContext context) {
      pause("initializer");
    }
  }
}
