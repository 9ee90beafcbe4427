import { javaFiles } from '../advise/java-files.ts';
import { buildService } from '../support/service.ts';

export interface Packaging {
  boot: string;
  packaging: 'jar' | 'war';
}

/**
 * A service with a controller at `/edition` and a page at `/page.html`, which in a WAR lies outside the class path.
 * With `SHOP_BROKEN` set, one of its beans throws.
 */
export function buildWebShop({ boot, packaging }: Packaging, edition = 'first'): Promise<string> {
  const sources = javaFiles('demo', {
    Shop: `@org.springframework.web.bind.annotation.RestController class Shop {
      Shop() {
        if (System.getenv("SHOP_BROKEN") != null) throw new IllegalStateException("no database");
      }
      @org.springframework.web.bind.annotation.GetMapping("/edition") String edition() { return "${edition}"; }
    }`,
  });
  const page = packaging === 'war' ? '../webapp/page.html' : 'static/page.html';
  const files = { ...sources, [page]: 'the page' };
  const pom = packaging === 'war' ? { packaging } : undefined;
  return buildService({ boot, dependencies: ['spring-boot-starter-web'], files, pom, name: 'shop' });
}
