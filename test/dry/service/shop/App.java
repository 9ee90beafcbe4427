package shop;

import common.Parent;
import common.Trace;
import org.springframework.boot.CommandLineRunner;
import org.springframework.boot.autoconfigure.SpringBootApplication;
import org.springframework.boot.builder.SpringApplicationBuilder;

@SpringBootApplication
public class App implements CommandLineRunner {
  public App() {
    Trace.leave("bean");
  }

  public static void main(String[] args) {
    Runtime.getRuntime().addShutdownHook(new Thread(() -> Trace.leave("shutdown hook")));
    try {
      new SpringApplicationBuilder(Parent.class).child(App.class).run(args);
    } finally {
      Trace.leave("rest of main");
    }
  }

  @Override
  public void run(String... args) {
    Trace.leave("runner");
  }
}
