package bootgate.agent;

import static org.junit.jupiter.api.Assertions.assertEquals;

import java.util.List;
import org.junit.jupiter.api.Test;

class ContextsTest {
  public record Child(String getId, String getDisplayName) {}

  @Test
  void theLastOutermostRunIsTheServiceAndTheOthersAreLabelledByRole() {
    Contexts contexts = new Contexts();
    contexts.add(0);
    contexts.add(1);
    int service = contexts.add(0);
    contexts.refreshing(new Child("shop:management", "Context@1f"));
    contexts.refreshing(new Child("", "FeignClientFactory-stock"));
    contexts.refreshing(new Child("", "Context@2a"));
    contexts.refreshing(new Child("", "Context@3b"));

    assertEquals(service, contexts.service().id);
    assertEquals(
        List.of(
            "",
            "parent",
            "bootstrap",
            "",
            "management",
            "FeignClientFactory-stock",
            "child",
            "child-2"),
        contexts.labels());
  }
}
