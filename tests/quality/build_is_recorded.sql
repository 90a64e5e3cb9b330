-- meta.build has one row. This always runs: with no node to run, dbt would skip the hooks too.
{{ config(meta={'is_never_kept': true}) }}
select count(*) as n_rows
from meta.build
having count(*) <> 1
