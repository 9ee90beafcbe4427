package bootgate.agent;

import java.util.ArrayList;
import java.util.List;
import java.util.concurrent.CopyOnWriteArrayList;

/** The application contexts of one boot. Id 0 stands for work outside any of them. */
public final class Contexts {
  private static final int NO_RUN = -1;

  /** One application context; {@code context} and {@code beanFactory} are null until they exist. */
  public static final class Entry {
    public final int id;
    public volatile Object context;
    public volatile Object beanFactory;
    final int runDepth;

    Entry(int id, int runDepth) {
      this.id = id;
      this.runDepth = runDepth;
    }
  }

  private final List<Entry> entries = new CopyOnWriteArrayList<>();

  Contexts() {
    add(NO_RUN);
  }

  /** Every context, by id. */
  public List<Entry> all() {
    return entries;
  }

  /** The service's own context: the one that the last outermost run builds. */
  public Entry service() {
    Entry service = entries.get(0);
    for (Entry entry : entries) {
      service = entry.runDepth == 0 ? entry : service;
    }
    return service;
  }

  /** A label for each id that is the same in every boot; the service's own is empty. */
  public List<String> labels() {
    Entry service = service();
    List<String> labels = new ArrayList<>();
    for (Entry entry : entries) {
      String role = entry.id == 0 || entry == service ? "" : roleOf(entry);
      String label = role;
      for (int count = 2; !role.isEmpty() && labels.contains(label); count++) {
        label = role + "-" + count;
      }
      labels.add(label);
    }
    return labels;
  }

  public int ofBeanFactory(Object beanFactory, int otherwise) {
    for (int id = 1; id < entries.size(); id++) {
      if (entries.get(id).beanFactory == beanFactory) {
        return id;
      }
    }
    return otherwise;
  }

  synchronized int add(int runDepth) {
    entries.add(new Entry(entries.size(), runDepth));
    return entries.size() - 1;
  }

  /** The id of a context that is being refreshed; a child context is first seen here. */
  int refreshing(Object context) {
    for (Entry entry : entries) {
      if (entry.context == context) {
        return entry.id;
      }
    }
    int id = add(NO_RUN);
    setContext(id, context);
    return id;
  }

  void setContext(int id, Object context) {
    entries.get(id).context = context;
  }

  void setBeanFactory(int id, Object beanFactory) {
    entries.get(id).beanFactory = beanFactory;
  }

  private static String roleOf(Entry entry) {
    if (entry.runDepth != NO_RUN) {
      return entry.runDepth == 0 ? "parent" : "bootstrap";
    }
    if (String.valueOf(Reflect.call(entry.context, "getId")).endsWith(":management")) {
      return "management";
    }
    // The default display name ends in an identity hash.
    Object name = Reflect.call(entry.context, "getDisplayName");
    return name == null || name.toString().contains("@") ? "child" : name.toString();
  }
}
