package common;

import org.springframework.boot.CommandLineRunner;
import org.springframework.context.annotation.Bean;
import org.springframework.context.annotation.Configuration;

@Configuration
public class Parent {
  public static class Ledger {}

  @Bean
  public Ledger ledger() {
    Trace.leave("parent bean");
    return new Ledger();
  }

  @Bean
  public CommandLineRunner migration() {
    return args -> Trace.leave("parent runner");
  }
}
