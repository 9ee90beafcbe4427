package acme.cache;

import java.time.Duration;
import org.springframework.context.annotation.Bean;
import org.springframework.context.annotation.Configuration;
import org.springframework.data.redis.cache.RedisCacheConfiguration;
import org.springframework.data.redis.cache.RedisCacheManager;
import org.springframework.data.redis.connection.RedisConnectionFactory;
import org.springframework.data.redis.serializer.RedisSerializationContext.SerializationPair;
import org.springframework.data.redis.serializer.RedisSerializer;

/** The company's cache settings. Without this class, Boot supplies a manager whose entries never expire. */
@Configuration
public class CacheSetup {
  @Bean
  public RedisCacheManager cacheManager(RedisConnectionFactory connections) {
    RedisCacheConfiguration defaults =
        RedisCacheConfiguration.defaultCacheConfig()
            .prefixCacheNameWith("acme:")
            .entryTtl(Duration.ofMinutes(10))
            .serializeValuesWith(SerializationPair.fromSerializer(RedisSerializer.json()));
    return RedisCacheManager.builder(connections).cacheDefaults(defaults).build();
  }
}
