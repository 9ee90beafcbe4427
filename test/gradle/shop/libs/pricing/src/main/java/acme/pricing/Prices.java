package acme.pricing;

import org.springframework.cache.annotation.Cacheable;
import org.springframework.stereotype.Service;

@Service
public class Prices {
  @Cacheable("prices")
  public int of(String item) {
    return item.length();
  }
}
