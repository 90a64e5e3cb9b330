-- A tabulation's cells, with what its groups and `where` leave out, hold exactly the time and the
-- events of its population's episodes.
with tabulations as (
    select '' as tabulation, '' as population, '' as event
    where false
    {% for each in study().tabulations %}
    union all
    select {{ sql_texts([each.name, each.population, each.event]) }}
    {% endfor %}
),

lived as (
    select
        population,
        sum(cast(weight as decimal(20, 9)) * (end_tick - start_tick)) as ticks,
        sum(end_tick - start_tick) as unweighted_ticks,
        sum(weight * n_live_born) as n_births,
        sum(case when end_reason = 'death' then weight else 0 end) as n_deaths
    from {{ ref('episodes') }}
    group by population
),

tabulated as (
    select
        tabulation,
        sum(ticks) as ticks,
        sum(unweighted_ticks) as unweighted_ticks,
        sum(n_events) as n_events,
        max(n_rows_sharing_time) as n_rows_sharing_time
    from {{ ref('cube_sums') }}
    group by tabulation
),

differences as (
    select
        tabulations.tabulation,
        coalesce(tabulated.ticks, 0)
        - coalesce(lived.ticks, 0) * coalesce(tabulated.n_rows_sharing_time, 1) as ticks,
        coalesce(tabulated.unweighted_ticks, 0)
        - coalesce(lived.unweighted_ticks, 0) * coalesce(tabulated.n_rows_sharing_time, 1)
            as unweighted_ticks,
        coalesce(tabulated.n_events, 0) - coalesce(
            case when tabulations.event = 'birth' then lived.n_births else lived.n_deaths end, 0
        ) as n_events
    from tabulations
    left join lived on tabulations.population = lived.population
    left join tabulated on tabulations.tabulation = tabulated.tabulation
)

select
    tabulation,
    tabulation || ' has ' || ticks / {{ year_ticks() }} || ' person-years and ' || n_events
    || ' events more than its episodes.' as message
from differences
where ticks <> 0 or unweighted_ticks <> 0 or n_events <> 0
