package bootgate.agent.wiring;

import static org.junit.jupiter.api.Assertions.assertEquals;

import bootgate.agent.Recordings;
import com.fasterxml.jackson.databind.JsonNode;
import java.util.List;
import java.util.Map;
import java.util.function.Supplier;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.springframework.beans.factory.FactoryBean;
import org.springframework.context.annotation.Bean;
import org.springframework.context.annotation.Lazy;
import org.springframework.context.annotation.Scope;
import org.springframework.context.support.GenericApplicationContext;

class WiringRecordTest {
  record Store() {}

  record Checkout(Store store) {}

  static class Stores implements FactoryBean<StringBuilder> {
    @Override
    public StringBuilder getObject() {
      throw new AssertionError("A reader must ask no factory for its product.");
    }

    @Override
    public Class<?> getObjectType() {
      return StringBuilder.class;
    }
  }

  static class Shop {
    @Bean
    Store store() {
      return new Store();
    }

    @Bean
    Checkout checkout(Store store) {
      return new Checkout(store);
    }

    @Bean
    Supplier<String> lambda() {
      return () -> "";
    }

    @Bean
    Stores product() {
      return new Stores();
    }

    @Bean
    @Lazy
    Runnable late() {
      throw new AssertionError("A reader must create no bean.");
    }

    @Bean
    @Scope("prototype")
    Thread each() {
      throw new AssertionError("A reader must create no bean.");
    }
  }

  private static final JsonNode BEANS =
      Recordings.of(
              Recordings.define(new GenericApplicationContext(), Map.of(), Shop.class),
              (contexts, file) ->
                  file.write(
                      new WiringRecord(contexts, new WiringRecorder(null)).take(new Class<?>[0])))
          .get("wiring")
          .get("beans");

  @ParameterizedTest
  @CsvSource({
    "checkout, origin/how, method",
    "checkout, origin/class, bootgate.agent.wiring.WiringRecordTest$Shop",
    "checkout, dependencies, '[store,wiringRecordTest.Shop]'",
    "checkout, created, true",
    "lambda, class, java.util.function.Supplier",
    "product, class, java.lang.StringBuilder",
    "product, factory/produced, false",
    "late, created, false",
    "late, lazy, true",
    "each, scope, prototype",
  })
  void recordsEachBeanWithoutCreatingIt(String bean, String field, String value) {
    List<String> rows = Recordings.rows(BEANS, "name", field);
    assertEquals(
        List.of(bean + " " + value),
        rows.stream().filter(row -> row.startsWith(bean + " ")).toList());
  }
}
