create table price (sku int primary key, cents int not null);
insert into price select x, 500 + mod(x * 37, 9000) from system_range(1, 10000);

create table discount (sku int not null, cents int not null);
insert into discount select x * 5, 50 from system_range(1, 2000);
