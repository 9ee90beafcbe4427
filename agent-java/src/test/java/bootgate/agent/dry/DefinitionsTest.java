package bootgate.agent.dry;

import static org.junit.jupiter.api.Assertions.assertEquals;

import bootgate.agent.Recordings;
import bootgate.agent.output.Json;
import com.fasterxml.jackson.databind.JsonNode;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import org.junit.jupiter.api.Test;
import org.springframework.beans.factory.annotation.Qualifier;
import org.springframework.context.annotation.Lazy;
import org.springframework.stereotype.Controller;
import org.springframework.web.bind.annotation.GetMapping;
import org.springframework.web.bind.annotation.RequestMapping;
import org.springframework.web.context.support.GenericWebApplicationContext;

/** The context is never refreshed, so the readers see definitions alone, as in a dry boot. */
class DefinitionsTest {
  interface Store {}

  static class Disk implements Store {}

  static class Cloud implements Store {}

  record Checkout(Store store, Optional<Runnable> optional) {}

  record Archive(@Qualifier("tape") Store store) {}

  @Lazy
  record Unused(Store store) {}

  @Controller
  @RequestMapping("${prefix}")
  static class Hooks {
    @GetMapping({"hook/${unset}", "/${other:plain}"})
    void hook() {}
  }

  private final GenericWebApplicationContext context = new GenericWebApplicationContext();

  private BeanTypes typesOf(Class<?>... classes) {
    Recordings.define(context, Map.of("prefix", "/s3same"), classes);
    return new BeanTypes(context.getBeanFactory());
  }

  private List<String> unsatisfied(Class<?>... classes) {
    Json record = Json.record("dry").array("points");
    new Injections(typesOf(classes), List.of(), "")
        .resolveAll()
        .forEach(point -> point.write(record));
    JsonNode points = Recordings.parse(record).get("points");
    return Recordings.rows(points, "bean", "named", "candidates", "rejected").stream()
        .map(row -> row.replace("definitionsTest.", ""))
        .toList();
  }

  @Test
  void pointWithOneCandidateIsSatisfied() {
    assertEquals(List.of(), unsatisfied(Checkout.class, Disk.class));
  }

  @Test
  void pointWithNoCandidateStopsTheBootUnlessItsBeanIsLazy() {
    assertEquals(List.of("Checkout [] []"), unsatisfied(Checkout.class, Unused.class));
  }

  @Test
  void severalCandidatesAreNamed() {
    assertEquals(
        List.of("Checkout [Disk,Cloud] []"), unsatisfied(Checkout.class, Disk.class, Cloud.class));
  }

  @Test
  void qualifierRulesCandidatesOut() {
    assertEquals(List.of("Archive tape [] [Disk]"), unsatisfied(Archive.class, Disk.class));
  }

  @Test
  void routesKeepTheirPlaceholdersWhetherSetOrNot() {
    JsonNode http = Recordings.parse(AnnotatedRoutes.of(context, typesOf(Hooks.class)));
    assertEquals(
        List.of("GET /${prefix}/hook/${unset}", "GET /${prefix}/plain"),
        Recordings.rows(http.get("routes"), "method", "path"));
  }
}
