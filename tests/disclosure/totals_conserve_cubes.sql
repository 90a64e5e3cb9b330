-- Before noise, a released cube's grand total is all the time and events of the exact cube.
{% set sums = ref('cube_sums') %}
with exact_totals as (
    {% if study().parts.lexis %}
    select
        tabulation,
        sum(unweighted_events) as n_events,
        sum(unweighted_ticks) // max(n_rows_sharing_time) as ticks
    from {{ sums }}
    where is_kept
    group by tabulation
    {% else %}
    select '' as tabulation, 0 as n_events, 0 as ticks
    {% endif %}
),

grand_totals as (
    select cube, true_events, unweighted_ticks
    from {{ ref('protected_cells') }}
    where
        true
        {% for column in code_columns() %}
        and coalesce({{ column }}, '_T') = '_T'
        {% endfor %}
)

select 'The total of the released cube ' || cubes.name || ' is not that of its cells.' as message
from {{ planned('cubes', {'name': 'text'}) }} as cubes
left join exact_totals on cubes.name = exact_totals.tabulation
left join grand_totals on cubes.name = grand_totals.cube
where
    coalesce(exact_totals.n_events, 0) <> coalesce(grand_totals.true_events, 0)
    or coalesce(exact_totals.ticks, 0) <> coalesce(grand_totals.unweighted_ticks, 0)
