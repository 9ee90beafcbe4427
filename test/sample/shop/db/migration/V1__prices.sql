create table price (sku int primary key, cents int not null);
insert into price select x, 500 + mod(x * 37, 9000) from generate_series(1, 10000) x;
