import { expect, test } from 'vitest';
import { DEFAULT_BOOT } from '../../support/service.ts';
import { judged } from './judged.ts';
import { shop, sources, starters, whileRunning } from './running.ts';

function run(boot, open) {
  const classes = {
    'shop.Pages': `@RestController public class Pages { @GetMapping("/home") public String home() { return "page"; }
      @GetMapping("/login") public String login() { return "form"; }
      @GetMapping("/admin/users") public String users() { return "page"; } }`,
    'shop.Access': `@Configuration class Access { @Bean SecurityFilterChain chain(HttpSecurity http) throws Exception {
      return http.authorizeHttpRequests(a -> a.requestMatchers(${open}).permitAll().anyRequest().authenticated())
        .formLogin(f -> f.loginPage("/login").permitAll()).logout(l -> l.permitAll()).build(); } }`,
  };
  const packages = ['web.bind.annotation', 'security.web', 'security.config.annotation.web.builders'];
  const files = { ...shop(), ...sources(classes, packages) };
  return whileRunning({ boot, dependencies: starters('web', 'security'), files }, (send) =>
    send('GET', '/admin/users'),
  );
}

test.each([DEFAULT_BOOT, '4.2.0'])('a route that opens behind a form login warns on Boot %s', async (boot) => {
  const [base, head] = [await run(boot, '"/home"'), await run(boot, '"/home", "/admin/**"')];
  expect([base.answer.status, head.answer.status]).toEqual([302, 200]);
  expect(judged(base.measurement, head.measurement).alarms).toMatchObject([
    { kind: 'route-opened', title: 'GET /admin/users is now open to anyone.' },
  ]);
});
