alter table users add column roles varchar(255) default '' not null;
alter table users add column language varchar(255) default 'en' not null;
update users set roles = 'admin' where admin;
alter table users drop column admin;

-- Every address now counts as confirmed. Whoever chose the password for one that was not may be a stranger to it,
-- so that password no longer fits. The address's owner gets in by a reset.
update users set password_hash = '!' || password_hash where not confirmed;
alter table users drop column confirmed;

alter table task add column started boolean default false not null;
alter table attachment add column storage_key varchar(255);
