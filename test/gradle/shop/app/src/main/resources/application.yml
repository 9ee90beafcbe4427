spring:
  application:
    name: shop
  cache:
    cache-names: prices
