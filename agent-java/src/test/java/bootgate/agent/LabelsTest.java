package bootgate.agent;

import static org.junit.jupiter.api.Assertions.assertEquals;

import java.lang.reflect.Proxy;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

class LabelsTest {
  @ParameterizedTest
  @CsvSource({
    "(inner bean)#1b6d3586,true",
    "a.Pool#4554617c#2,true",
    "a.Pool#0,false",
    "a.App#MapperScannerRegistrar#0,false"
  })
  void onlyNamesWithAnIdentityHashAreInnerBeans(String name, boolean inner) {
    assertEquals(inner, Labels.isInnerBean(name));
  }

  @Test
  void lambdasAndProxiesGetTheSameNameInEveryBoot() {
    Runnable lambda = () -> {};
    Object proxy =
        Proxy.newProxyInstance(null, new Class<?>[] {Runnable.class}, (self, method, args) -> null);
    assertEquals(LabelsTest.class.getName(), Labels.of(lambda));
    assertEquals("java.lang.Runnable", Labels.of(proxy));
  }
}
