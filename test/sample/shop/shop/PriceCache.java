package shop;

import jakarta.annotation.PostConstruct;
import java.util.List;
import org.springframework.jdbc.core.JdbcTemplate;
import org.springframework.stereotype.Component;

/** Copies the price list out of the database before the shop opens. */
@Component
public class PriceCache {
  private static final String NEXT_PAGE = "select sku, cents from price where sku > ? order by sku limit 200";

  private final JdbcTemplate database;
  private final PriceStore store;

  public PriceCache(JdbcTemplate database, PriceStore store) {
    this.database = database;
    this.store = store;
  }

  @PostConstruct
  void preload() {
    List<Price> page = pageAfter(0);
    while (!page.isEmpty()) {
      for (Price price : page) {
        int cents = price.cents();
        store.put(price.sku(), cents);
      }
      page = pageAfter(page.get(page.size() - 1).sku());
    }
  }

  public Integer centsOf(int sku) {
    return store.get(sku);
  }

  private List<Price> pageAfter(int sku) {
    return database.query(NEXT_PAGE, (row, index) -> new Price(row.getInt(1), row.getInt(2)), sku);
  }

  private record Price(int sku, int cents) {}
}
