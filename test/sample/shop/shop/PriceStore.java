package shop;

public interface PriceStore {
  void put(int sku, int cents);

  /** Null for an unknown article. */
  Integer get(int sku);
}
