-- Fills the tables with :rows articles. Titles and names hold a code, by which the harness knows a row on a page.
-- The references are right as they are made, and checking them would take most of the time.
set session_replication_role = replica;

insert into tag (name) select 'Topic ' || n from generate_series(1, 100) n;
insert into author (name) select 'Writer W' || lpad(n::text, 7, '0') from generate_series(1, :rows / 10) n;

insert into article (title, author_id, status, published_at, price, body)
select 'Report A' || lpad(n::text, 7, '0'),
       1 + n * 31 % (:rows / 10),
       (array['DRAFT', 'PUBLISHED', 'ARCHIVED'])[1 + n % 3],
       timestamptz '2024-01-01 00:00Z' + n * interval '1 minute',
       n * 7919 % 1000003 / 100.0,
       repeat(md5(n::text) || ' ', 6) || 'End.'
from generate_series(1::bigint, :rows) n;

insert into article_tags (article_id, tag_id)
select n, 1 + (n + 37 * k) % 100 from generate_series(1, :rows) n, generate_series(0, 1) k order by n;
