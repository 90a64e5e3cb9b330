-- Say where a life table was too thin for the cube's own open group.
{{ config(severity='warn') }}

{% set plan, life_tables = study(), ref('life_tables') %}
with closings as (
    select
        '' as table_name,
        0 as n_strata,
        0 as lowest_age,
        0 as highest_age
    {% for indicator in plan.indicators if indicator.kind == 'life_table' %}
    union all
    select
        {{ sql_text(indicator.table) }} as table_name,
        count(*) as n_strata,
        cast(min(open_age) as int) as lowest_age,
        cast(max(open_age) as int) as highest_age
    from {{ life_tables }}
    where
        tabulation = {{ sql_text(indicator.cube) }}
        and age = open_age
        and open_age < {{ indicator.arguments.ages[-1][0] }}
    {% endfor %}
)

select
    'indicators.' || table_name || ': ' || n_strata || ' of its life tables had no deaths or no '
    || 'exposure at some old age, and so were closed early, at age ' || lowest_age
    || case when highest_age > lowest_age then ' to ' || highest_age else '' end
    || '. The column `open_age` says where each was closed.' as message
from closings
where n_strata > 0
