package shop;

import acme.users.UserDirectory;
import org.springframework.cache.annotation.Cacheable;
import org.springframework.web.bind.annotation.GetMapping;
import org.springframework.web.bind.annotation.PathVariable;
import org.springframework.web.bind.annotation.RestController;

@RestController
public class QuoteController {
  private final PriceCache prices;
  private final UserDirectory users;

  public QuoteController(PriceCache prices, UserDirectory users) {
    this.prices = prices;
    this.users = users;
  }

  @GetMapping("/prices/{sku}")
  public Integer price(@PathVariable("sku") int sku) {
    return prices.centsOf(sku);
  }

  @Cacheable("quotes")
  @GetMapping("/quotes/{user}/{sku}")
  public String quote(@PathVariable("user") int user, @PathVariable("sku") int sku) {
    return users.nameOf(user) + " pays " + prices.centsOf(sku);
  }
}
