create table discount (sku int not null, cents int not null);
insert into discount select x * 5, 50 from generate_series(1, 2000) x;
