package shop;

import java.util.List;
import org.springframework.beans.factory.annotation.*;
import org.springframework.context.annotation.*;
import org.springframework.stereotype.Component;

/** Each of these stops the service. The profile of its name switches it on, and `broken` all of them. */
public class Broken {
  public interface Mailer {}
  public interface Plugin {}

  @Component("devMailer") @Profile("dev")
  public static class DevMailer implements Mailer {}

  @Component("signup") @Profile({"broken", "signup"})
  public static class Signup {
    Signup(Mailer mailer) {}
  }

  @Component("scheduler") @Profile({"broken", "scheduler"})
  public static class Scheduler {
    @Autowired Runnable task;
  }

  @Component("exporter") @Profile({"broken", "exporter"})
  public static class Exporter {
    @Autowired void setCodec(@Qualifier("csv") Sound.Codec codec) {}
  }

  @Component("stock") @Profile({"broken", "stock"})
  public static class Stock {
    @Autowired Sound.Store<Integer> counts;
  }

  @Component("plugins") @Profile({"broken", "plugins"})
  public static class Plugins {
    @Autowired List<Plugin> all;
  }

  @Component("warmUp") @Profile({"broken", "warmUp"}) @DependsOn("schema")
  public static class WarmUp {}
}
