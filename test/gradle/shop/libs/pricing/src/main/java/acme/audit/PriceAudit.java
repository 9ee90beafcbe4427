package acme.audit;

import org.springframework.scheduling.annotation.Scheduled;
import org.springframework.stereotype.Component;

@Component
public class PriceAudit {
  @Scheduled(cron = "0 0 3 * * *")
  public void check() {}
}
