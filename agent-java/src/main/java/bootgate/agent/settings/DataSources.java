package bootgate.agent.settings;

import bootgate.agent.Reflect;
import bootgate.agent.output.Json;
import javax.sql.DataSource;

/** Tells an embedded database by its URL. Only fields are read, so no pool starts. */
final class DataSources {
  private static final String[] URL_FIELDS = {"jdbcUrl", "url", "connectionString"};
  private static final String[] WRAPPED = {"targetDataSource", "dataSource", "poolProperties"};
  private static final String[][] IN_MEMORY = {
    {"jdbc:h2:mem:", "H2"}, {"jdbc:hsqldb:mem:", "HSQLDB"}, {"jdbc:derby:memory:", "Derby"}
  };
  private static final int MOST_WRAPPERS = 4;

  private DataSources() {}

  /** Adds an object for each data source that exists and whose URL can be seen. */
  static void write(Object beanFactory, Json json) {
    String[] names = (String[]) Reflect.call(beanFactory, "getSingletonNames");
    boolean urlIsSet = false;
    for (String name : names) {
      if (name.endsWith("DataSourceProperties")) {
        Object url = Reflect.field(Reflect.call(beanFactory, "getSingleton", name), "url");
        urlIsSet |= url != null && !url.equals("");
      }
    }
    for (String name : names) {
      Object bean = Reflect.call(beanFactory, "getSingleton", name);
      String url = bean instanceof DataSource ? urlOf(bean, MOST_WRAPPERS) : null;
      if (url != null) {
        json.object().put("bean", name).put("embedded", engineOf(url));
        json.put("urlIsSet", urlIsSet).end();
      }
    }
  }

  private static String urlOf(Object holder, int wrappersLeft) {
    for (String field : URL_FIELDS) {
      if (Reflect.field(holder, field) instanceof String) {
        return (String) Reflect.field(holder, field);
      }
    }
    for (String field : WRAPPED) {
      Object wrapped = Reflect.field(holder, field);
      if (wrapped != null && wrappersLeft > 0) {
        return urlOf(wrapped, wrappersLeft - 1);
      }
    }
    return null;
  }

  private static String engineOf(String url) {
    for (String[] engine : IN_MEMORY) {
      if (url.startsWith(engine[0])) {
        return engine[1];
      }
    }
    return null;
  }
}
