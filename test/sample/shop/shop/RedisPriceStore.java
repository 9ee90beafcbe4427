package shop;

import org.springframework.boot.autoconfigure.condition.ConditionalOnProperty;
import org.springframework.data.redis.core.StringRedisTemplate;
import org.springframework.stereotype.Component;

@Component
@ConditionalOnProperty(name = "shop.price-store", havingValue = "redis")
class RedisPriceStore implements PriceStore {
  private final StringRedisTemplate redis;

  RedisPriceStore(StringRedisTemplate redis) {
    this.redis = redis;
  }

  @Override
  public void put(int sku, int cents) {
    redis.opsForValue().set("price:" + sku, Integer.toString(cents));
  }

  @Override
  public Integer get(int sku) {
    String cents = redis.opsForValue().get("price:" + sku);
    return cents == null ? null : Integer.valueOf(cents);
  }
}
