package bootgate.agent.effects;

import bootgate.agent.Reflect;
import bootgate.agent.output.Json;
import bootgate.agent.secrets.SettingValues;
import bootgate.agent.settings.ValueReader;
import java.util.concurrent.CompletableFuture;
import java.util.regex.Matcher;
import java.util.regex.Pattern;

/** The ids and paths of Spring Cloud Gateway's routes. Their targets and filters are left out. */
final class Gateway {
  /** A predicate shows its patterns only as text, whether a file or code defined it. */
  private static final Pattern PATHS = Pattern.compile("(?<!!)Paths: \\[(.*?)], match trailing");

  private static final String KEYS = "spring\\.cloud\\.gateway\\..*predicates.*";

  private Gateway() {}

  static Json write(LiveContext live, Json record) {
    Object locator = live.bean("cachedCompositeRouteLocator");
    if (locator == null) {
      return record.array("gateway").end();
    }
    Object all = Reflect.mustCall(Reflect.mustCall(locator, "getRoutes"), "collectList");
    Object routes = ((CompletableFuture<?>) Reflect.mustCall(all, "toFuture")).getNow(null);
    if (routes == null) {
      throw new Gaps.Unrecordable("the gateway was still loading them");
    }
    SettingValues values =
        ValueReader.resolvedBy(Reflect.call(live.context, "getEnvironment"), KEYS);
    record.array("gateway");
    for (Object route : Reflect.items(routes)) {
      String id = Reflect.text(route, "getId");
      // The routes that a registry supplies come and go with the services in it.
      Matcher paths =
          PATHS.matcher(id.contains("DiscoveryClient_") ? "" : Reflect.text(route, "getPredicate"));
      while (paths.find()) {
        for (String path : paths.group(1).split(", ")) {
          record.object().put("id", id.matches("[-0-9a-f]{36}") ? null : id);
          record.put("path", values.withPlaceholders(path, null)).end();
        }
      }
    }
    return record.end();
  }
}
