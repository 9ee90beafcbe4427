package bootgate.agent.state;

import bootgate.agent.Contexts;
import bootgate.agent.output.Json;
import java.nio.charset.Charset;
import java.util.ArrayList;
import java.util.List;
import java.util.TimeZone;
import java.util.function.Function;

/** The {@code state} record: what the walk found in each bean. */
final class StateRecord implements Function<Object, String> {
  static final int MOST_BEANS = 5000;
  static final int MOST_FACTS = 100_000;

  private final Singletons singletons;
  private final Layouts layouts = new Layouts();
  private final Values values = new Values();

  StateRecord(Contexts contexts) {
    this.singletons = new Singletons(contexts);
  }

  @Override
  public String apply(Object object) {
    return singletons.nameOf(object);
  }

  Json take() {
    Json json = Json.record("state").array("beans");
    List<Singletons.Bean> beans = librariesFirst();
    int walked = 0;
    int facts = 0;
    while (walked < Math.min(beans.size(), MOST_BEANS) && facts < MOST_FACTS) {
      facts += write(json, beans.get(walked++));
    }
    json.end().put("unread", beans.size() - walked).object("machine");
    json.put("memoryMb", Runtime.getRuntime().maxMemory() >> 20);
    json.put("utcOffsetMs", TimeZone.getDefault().getOffset(JsonSample.INSTANT));
    return json.put("charset", Charset.defaultCharset().name()).end();
  }

  private int write(Json json, Singletons.Bean bean) {
    Walk walk = new Walk(layouts, values, this);
    boolean isGenerated = bean.factory != null && !bean.proxies.isEmpty();
    (isGenerated ? walk.shallow() : walk).from(bean.target, "");
    if (bean.factory != null) {
      walk.from(bean.factory, "&.");
    }
    if (walk.facts.size() > 0 || !walk.limits.isEmpty()) {
      json.object().put("context", bean.context).put("name", bean.name);
      walk.facts.write(json);
      json.strings("limits", walk.limits).end();
    }
    return walk.facts.size();
  }

  /** At the limit, the beans that are left out should be those that hold the least. */
  private List<Singletons.Bean> librariesFirst() {
    List<Singletons.Bean> beans = new ArrayList<>();
    List<Singletons.Bean> own = new ArrayList<>();
    for (Singletons.Bean bean : singletons.all) {
      (Jars.of(bean.target.getClass()).isEmpty() ? own : beans).add(bean);
    }
    beans.addAll(own);
    return beans;
  }
}
