package shop;

import java.util.Map;
import java.util.concurrent.ConcurrentHashMap;
import org.springframework.boot.autoconfigure.condition.ConditionalOnProperty;
import org.springframework.stereotype.Component;

@Component
@ConditionalOnProperty(name = "shop.price-store", havingValue = "memory")
class MemoryPriceStore implements PriceStore {
  private final Map<Integer, Integer> prices = new ConcurrentHashMap<>();

  @Override
  public void put(int sku, int cents) {
    prices.put(sku, cents);
  }

  @Override
  public Integer get(int sku) {
    return prices.get(sku);
  }
}
