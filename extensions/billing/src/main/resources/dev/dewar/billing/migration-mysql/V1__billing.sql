create table dewar_billing_customer (
  payer varchar(190) not null primary key,
  customer varchar(190) not null unique,
  revision bigint not null
) collate utf8mb4_bin;

-- Times are in seconds since 1970, and 0 is none.
create table dewar_billing_subscription (
  id varchar(190) not null primary key,
  payer varchar(190) not null,
  status varchar(64) not null,
  product varchar(255) not null,
  item varchar(255) not null,
  seats bigint not null,
  created bigint not null,
  period_end bigint not null,
  ends_at bigint not null
) collate utf8mb4_bin;
create index dewar_billing_subscription_by_payer on dewar_billing_subscription (payer);
