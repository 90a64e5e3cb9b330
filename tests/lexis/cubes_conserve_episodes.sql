-- A cube's cells, with what its groups and `where` leave out, hold exactly the time of its
-- population's episodes and its events of that kind.
{% if study().parts.register %}
with lived as (
    select
        population,
        sum(cast(weight as decimal(20, 9)) * (end_tick - start_tick)) as weighted_ticks,
        sum(end_tick - start_tick) as unweighted_ticks
    from {{ ref('episodes') }}
    group by population
),

happened as (
    select population, event, sum(weight * n_events) as weighted_events
    from {{ ref('events') }}
    group by population, event
),

differences as (
    select
        cubes.cube,
        cubes.weighted_ticks - coalesce(lived.weighted_ticks, 0) as ticks,
        cubes.unweighted_ticks - coalesce(lived.unweighted_ticks, 0) as unweighted_ticks,
        cubes.weighted_events - coalesce(happened.weighted_events, 0) as n_events
    from {{ ref('cube_totals') }} as cubes
    left join lived on cubes.population = lived.population
    left join happened on cubes.population = happened.population and cubes.event = happened.event
    where cubes.population <> 'published tables'
    {% for cube in study().cube_plans if cube.stock %}
    and cubes.cube <> {{ sql_text(cube.name) }}
    {% endfor %}
)

select
    cube || ' has ' || ticks / {{ year_ticks() }} || ' person-years and ' || n_events
    || ' events more than its episodes.' as message
from differences
where ticks <> 0 or unweighted_ticks <> 0 or n_events <> 0
{% else %}
select '' as message where false
{% endif %}
