package shop;

import common.Parent;
import common.Trace;
import java.util.List;
import java.util.Optional;
import org.springframework.beans.factory.*;
import org.springframework.beans.factory.annotation.*;
import org.springframework.beans.factory.config.*;
import org.springframework.beans.factory.support.*;
import org.springframework.boot.autoconfigure.condition.ConditionalOnProperty;
import org.springframework.context.*;
import org.springframework.context.annotation.*;
import org.springframework.stereotype.Component;

/** Injection points that look unfilled or ambiguous in the definitions, though the service starts. */
@Configuration
public class Sound {
  public interface Absent {}
  public interface Store<T> {}
  public interface Codec {}
  public interface Gateway {}
  public interface Audited {}
  public static class CardGateway implements Gateway, Audited {}
  public static class Registered {}
  public static class Holder {}

  @Bean public Store<String> names() { return new Store<String>() {}; }
  @Bean public Store<Long> prices() { return new Store<Long>() {}; }
  @Bean @Primary public Codec json() { return new Codec() {}; }
  @Bean public Codec xml() { return new Codec() {}; }
  @Bean public Runnable nightly() { return () -> {}; }
  @Bean public Runnable hourly() { return () -> {}; }
  @Bean public Gateway gateway() { return new CardGateway(); }
  @Bean @ConditionalOnProperty("shop.audit") public Holder audit() { return new Holder(); }
  @Bean @Lazy public Holder unused(Absent absent) { return new Holder(); }
  @Bean @org.springframework.context.annotation.Scope("prototype") public Holder perUse(Absent absent) { return new Holder(); }

  /** A definition with a secret in it, which the placeholder configurer resolves before any bean is created. */
  @Bean
  public static BeanDefinitionRegistryPostProcessor pool() {
    return new BeanDefinitionRegistryPostProcessor() {
      public void postProcessBeanDefinitionRegistry(BeanDefinitionRegistry registry) {
        registry.registerBeanDefinition("password", BeanDefinitionBuilder.genericBeanDefinition(Password.class)
            .addPropertyValue("value", "${shop.password:none}").getBeanDefinition());
      }

      public void postProcessBeanFactory(ConfigurableListableBeanFactory factory) {
        factory.getBean("forced");
      }
    };
  }

  public static class Password {
    public void setValue(String value) {}
  }

  @Component("forced")
  public static class Forced {}

  @Profile("late")
  @Component("registrar")
  public static class Registrar {
    Registrar(ConfigurableListableBeanFactory factory) {
      factory.registerSingleton("registered", new Registered());
    }
  }

  @Profile("late")
  @Component("latecomer")
  @DependsOn("registrar")
  public static class Latecomer {
    @Autowired Registered registered;
  }

  @Component("consumer")
  @DependsOn("gateway")
  public static class Consumer {
    @Autowired(required = false) Absent optional;
    @Autowired Optional<Absent> maybe;
    @Autowired ObjectProvider<Absent> provider;
    @Autowired @Lazy Absent lazy;
    @Autowired Store<Long> byTypeArgument;
    @Autowired Codec byPrimary;
    @Autowired @Qualifier("xml") Codec byQualifier;
    @Autowired Runnable nightly;
    @Autowired List<Codec> all;
    @Autowired CardGateway byRealClass;
    @Autowired Audited bySecondInterface;
    @Autowired MessageSource messages;
    @Autowired ApplicationEventPublisher events;
    @Autowired Parent.Ledger fromParent;

    Consumer(@Value("${shop.name:shop}") String name, Orders orders) {}
  }

  /** Its type shows only once it is created. */
  @SuppressWarnings("rawtypes")
  @Profile("opaque")
  @Component("clients")
  public static class Clients implements FactoryBean {
    Clients() { Trace.leave("factory bean"); }
    public Object getObject() { return new Broken.Mailer() {}; }
    public Class<?> getObjectType() { return Broken.Mailer.class; }
    public boolean isSingleton() { return true; }
  }
}
