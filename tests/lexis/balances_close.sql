-- In each population and year, the people at the start, with those who are born and enter, less
-- those who die, leave and are lost, are the people at the end. The stocks come from the episodes'
-- ticks, and the flows from their dates and from register.events.
-- A cube of stocks, with what it leaves out, also holds everyone on each of its days.
{% set episodes, events, totals = ref('episodes'), ref('events'), ref('cube_totals') %}
{% if study().parts.register %}
with bounds as (
    select
        population,
        start_reason,
        end_reason,
        {{ year_before_stocks(0) }} as year_gained,
        {{ stock_year('end_tick', 0) }} as year_lost,
        year(start_date) as start_year,
        year(end_date) as end_year,
        -- A stay that another carries on gives up its last day.
        last_event_date < end_date as is_carried_on,
        end_date = {{ window_date('end') }} as is_at_closing,
        sum(weight) as n_people
    from {{ episodes }}
    group by all
),

terms as (
    select population, year_gained as year, n_people from bounds
    where start_reason <> 'opening'
    union all
    select population, year_lost as year, -n_people as n_people from bounds
    where not (end_reason = 'censored' and is_at_closing)
    union all
    select population, start_year as year, -n_people as n_people from bounds
    where start_reason = 'born'
    union all
    select population, end_year as year, n_people from bounds
    where
        (end_reason = 'censored' and not is_at_closing)
        or (end_reason = 'move' and not is_carried_on)
    union all
    select population, period as year, sum(if(event = 'entry', -weight, weight)) as n_people
    from {{ events }}
    where event in ('entry', 'exit', 'death')
    group by population, period
)

select
    'The balance of ' || population || ' is out by ' || sum(n_people) || ' people in ' || year
    || '.' as message
from terms
group by population, year
having sum(n_people) <> 0
{% for cube in study().cube_plans if cube.stock and not cube.census_date %}

union all

select cube || ' does not hold everyone on each of its days.' as message
from {{ totals }}
where cube = {{ sql_text(cube.name) }} and weighted_events <> (
    select
        coalesce(sum(
            weight * ({{ stock_year('end_tick', cube.day) }} - {{ year_before_stocks(cube.day) }})
        ), 0)
    from {{ episodes }}
    where population = {{ sql_text(cube.population) }}
)
{% endfor %}
{% else %}
select '' as message where false
{% endif %}
