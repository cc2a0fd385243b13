-- One row for each thing that was done in the admin. Times count from 1970, in UTC.
create table dewar_admin_history (
  id varchar(36) primary key,
  micros bigint not null,
  epoch_day bigint not null,
  actor_id varchar(255) not null,
  actor_name varchar(255) not null,
  -- Of the actor's scopes; empty if they had no limits.
  scope_digest varchar(32) not null,
  -- The name of an entity, or "-/" and that of a page.
  subject varchar(255) not null,
  key_digest varchar(32) not null,
  row_key text not null,
  row_label varchar(255) not null,
  deed varchar(255) not null,
  -- A JSON array of objects with field, before, after, deed and parts.
  changes mediumtext not null
) collate utf8mb4_bin;
create index dewar_admin_history_by_time on dewar_admin_history (micros);
create index dewar_admin_history_by_scope on dewar_admin_history (scope_digest, micros);
create index dewar_admin_history_by_row on dewar_admin_history (key_digest, micros);
