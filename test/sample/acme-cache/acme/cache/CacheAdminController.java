package acme.cache;

import java.util.Collection;
import org.springframework.cache.CacheManager;
import org.springframework.web.bind.annotation.GetMapping;
import org.springframework.web.bind.annotation.RestController;

/** Meant for the library's own console. Every service that scans the package serves it too. */
@RestController
public class CacheAdminController {
  private final CacheManager caches;

  public CacheAdminController(CacheManager caches) {
    this.caches = caches;
  }

  @GetMapping("/admin/caches")
  public Collection<String> names() {
    return caches.getCacheNames();
  }
}
