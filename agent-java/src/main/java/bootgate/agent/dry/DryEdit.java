package bootgate.agent.dry;

import java.util.Arrays;
import java.util.List;

/** One method that a dry boot rewrites. {@link #ALL} is the whole list. */
final class DryEdit {
  enum Kind {
    /** The network guard is asked first. */
    CONNECT,
    LISTEN,
    RESOLVE,
    REVERSE_RESOLVE,
    /** The steps that follow the factory post-processors ask {@link DryBoot#runsStep}. */
    REFRESH,
    /** {@link DryBoot#beforeCreation} is called first. */
    CREATE,
    /** The method returns its argument unchecked. */
    UNCHECKED,
    /** The method returns a constant. */
    TRUE,
    FALSE,
    /** The method does nothing. */
    EMPTY
  }

  private static final String ADDRESS = "java/net/SocketAddress";
  private static final String NIO = "sun/nio/ch/";
  private static final String SPRING = "org/springframework/";
  private static final String FEIGN = SPRING + "cloud/openfeign/FeignClientsRegistrar";
  private static final String CONFIG_CLIENT = SPRING + "cloud/config/client/";
  private static final String FACTORIES = SPRING + "beans/factory/support/";

  static final List<DryEdit> ALL =
      Arrays.asList(
          edit(Kind.CONNECT, "java/net/Socket", "connect", ADDRESS),
          edit(Kind.CONNECT, NIO + "SocketChannelImpl", "connect", ADDRESS),
          edit(Kind.CONNECT, NIO + "SocketChannelImpl", "blockingConnect", ADDRESS).optional(),
          edit(Kind.CONNECT, NIO + "UnixAsynchronousSocketChannelImpl", "implConnect", ADDRESS),
          edit(Kind.CONNECT, NIO + "WindowsAsynchronousSocketChannelImpl", "implConnect", ADDRESS),
          edit(Kind.CONNECT, NIO + "DatagramChannelImpl", "connect", ADDRESS),
          edit(Kind.CONNECT, NIO + "DatagramChannelImpl", "send", ADDRESS),
          edit(Kind.CONNECT, "java/net/DatagramSocket", "send", "java/net/DatagramPacket"),
          edit(Kind.LISTEN, "java/net/ServerSocket", "bind", ADDRESS),
          edit(Kind.LISTEN, NIO + "ServerSocketChannelImpl", "bind", ADDRESS),
          edit(Kind.LISTEN, NIO + "AsynchronousServerSocketChannelImpl", "bind", ADDRESS),
          edit(
              Kind.RESOLVE,
              "java/net/InetAddress",
              "getAddressesFromNameService",
              "java/lang/String"),
          edit(
              Kind.REVERSE_RESOLVE,
              "java/net/InetAddress$PlatformNameService",
              "getHostByAddr",
              "[B"),
          edit(
              Kind.REVERSE_RESOLVE,
              "java/net/InetAddress$PlatformResolver",
              "lookupByAddress",
              "[B"),
          edit(
              Kind.REFRESH, SPRING + "context/support/AbstractApplicationContext", "refresh", null),
          edit(
              Kind.CREATE,
              FACTORIES + "AbstractAutowireCapableBeanFactory",
              "createBeanInstance",
              null),
          edit(
              Kind.CREATE,
              FACTORIES + "FactoryBeanRegistrySupport",
              "doGetObjectFromFactoryBean",
              null),
          edit(Kind.EMPTY, SPRING + "boot/SpringApplication", "callRunners", null),
          // The boot goes on without a config server, however much the service insists on one.
          edit(Kind.TRUE, CONFIG_CLIENT + "ConfigServerConfigDataResource", "isOptional", null)
              .optional(),
          edit(Kind.FALSE, CONFIG_CLIENT + "ConfigClientProperties", "isFailFast", null).optional(),
          // Feign would reject an address that is still a placeholder.
          edit(Kind.UNCHECKED, FEIGN, "getUrl", "java/lang/String").optional(),
          edit(Kind.UNCHECKED, FEIGN, "getName", "java/lang/String").optional(),
          // Boot drops all log lines until this method has read the logging configuration.
          edit(
                  Kind.EMPTY,
                  SPRING + "boot/context/logging/LoggingApplicationListener",
                  "initializeSystem",
                  null)
              .optional(),
          edit(
                  Kind.EMPTY,
                  SPRING + "boot/logging/LoggingApplicationListener",
                  "initializeSystem",
                  null)
              .optional());

  final Kind kind;
  final String owner;
  final String method;

  /** The type of the parameter that the guard is shown; only overloads that have one match. */
  final String parameter;

  /** Whether the dry boot is still safe when the class has no such method. */
  boolean optional;

  private DryEdit(Kind kind, String owner, String method, String parameter) {
    this.kind = kind;
    this.owner = owner;
    this.method = method;
    this.parameter = parameter;
  }

  private static DryEdit edit(Kind kind, String owner, String method, String parameter) {
    return new DryEdit(kind, owner, method, parameter);
  }

  private DryEdit optional() {
    optional = true;
    return this;
  }
}
