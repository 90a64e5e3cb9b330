{# Stocks. `day` is the day of the count, numbered as a birthday is, and `sums` gives each sum with
   what one person adds to it. People are counted at 00:00, before that day's births and birthdays. #}

{# The year of the last count that is not after a tick. #}
{% macro stock_year(tick, day) -%}
    {{ lexiscube.age_at(tick, 0, day) }}
{%- endmacro %}


{# The year of the last count that an episode misses, being before it. Follow-up opens at 00:00, and
   so does a life, but only the first is in time for that day's count. #}
{% macro year_before_stocks(day) -%}
    {{ lexiscube.stock_year("(start_tick - cast(start_reason = 'opening' as int))", day) }}
{%- endmacro %}


{# One row per stratum, cohort, age and year: the people counted. An episode is two signed edges,
   and a running sum fills the years between, so twenty counts cost what one does. #}
{% macro stock_counts(episodes, strata, sums, day) -%}
{%- set group = (strata + ['cohort', 'birthday']) | join(', ') -%}
with spans as (
    select
        {{ (strata + ['cohort'] + sums.values() | reject('eq', 1) | list) | join(', ') }},
        -- Only the side of the day that a birthday is on matters. 29 February may change sides.
        case when birthday = 59 then 59 when birthday < {{ day }} then 0 else 365 end as birthday,
        {{ lexiscube.year_before_stocks(day) }} + 1 as first_year,
        {{ lexiscube.stock_year('end_tick', day) }} + 1 as end_year
    from {{ episodes }}
),

edges as (
    select
        {{ group }},
        if(signs.sign > 0, first_year, end_year) as edge_year,
        {%- for sum, term in sums.items() %}
        sum(signs.sign * {{ term }}) as {{ sum }}{{ ',' if not loop.last }}
        {%- endfor %}
    from spans
    cross join (select 1 as sign union all select -1 as sign) as signs
    where first_year < end_year
    group by all
),

levels as (
    select
        {{ group }},
        {%- for sum in sums %}
        sum({{ sum }}) over years as {{ sum }},
        {%- endfor %}
        edge_year,
        lead(edge_year) over (partition by {{ group }} order by edge_year) as next_year
    from edges
    window years as (partition by {{ group }} order by edge_year rows unbounded preceding)
),

counts as (
    select *, {{ lexiscube.each_integer('edge_year', 'next_year - 1') }} as period
    from levels
    where {{ sums | first }} > 0
),

timed_counts as (
    select *, {{ lexiscube.tick_at_age('period', 0, day) }} - 1 as eve from counts
)

select
    {{ (strata + sums | list) | join(', ') }},
    cast({{ lexiscube.age_at('eve', 'cohort', 'birthday') }} as int) as age,
    cast(period as int) as period
from timed_counts
{%- endmacro %}


{# One row per start and end of an episode that changes a stratum's stock, with its year and its
   term of the balance. `episodes` also has person_id and life_parity, which order a life. #}
{% macro stock_flows(episodes, strata, sums, day) -%}
{%- set continuing = "('move', 'birth', 'change')" -%}
{%- set carried = (strata + sums.values() | reject('eq', 1) | list) | join(', ') -%}
with lives as (
    select
        {{ carried }},
        start_tick,
        start_reason,
        end_tick,
        end_reason,
        lag(end_tick) over life = start_tick and start_reason in {{ continuing }} as continues,
        lead(start_tick) over life = end_tick and lead(start_reason) over life in {{ continuing }}
            as is_continued,
        {%- for side, name in [('lag', 'has_moved'), ('lead', 'will_move')] %}
        {% for column in strata %}{{ 'or ' if not loop.first }}({{ side }}({{ column }}) over life is distinct from {{ column }}) {% endfor %}as {{ name }}{{ ',' if not loop.last }}
        {%- endfor %}
    from {{ episodes }}
    window life as (partition by person_id order by start_tick, life_parity, end_tick)
),

flows as (
    select
        {{ carried }},
        if(ends.is_start, {{ lexiscube.year_before_stocks(day) }}, {{ lexiscube.stock_year('end_tick', day) }})
            as period,
        case
            when ends.is_start and continues then if(has_moved, 'moved_in', null)
            when ends.is_start then if(start_reason in ('born', 'opening'), start_reason, 'entered')
            when is_continued then if(will_move, 'moved_out', null)
            when end_reason = 'death' then 'died'
            when end_reason = 'exit' then 'left'
            else 'lost'
        end as term
    from lives
    cross join (select true as is_start union all select false as is_start) as ends
)

select
    {{ strata | join(', ') }},
    {%- for sum, term in sums.items() %}
    {{ term }} as {{ sum }},
    {%- endfor %}
    0 as age,
    cast(period as int) as period,
    term
from flows
where term is not null
{%- endmacro %}


{# The noise key of a count of people, from their number and the sum of their public keys. It adds
   up as they do, and each `count` of a cell has its own. #}
{% macro key_of_people(count, n_people, key_sum) -%}
    {%- set digest = lexiscube.secret_digest("'stock:" ~ count ~ "'") -%}
    {%- set range = lexiscube.key_range() -%}
    cast((
        (
            cast({{ key_sum }} as hugeint) * ({{ lexiscube.key_of(digest) }} | 1)
            + cast({{ n_people }} as hugeint) * {{ lexiscube.key_of(digest, 2) }}
        ) % {{ range }} + {{ range }}
    ) % {{ range }} as bigint)
{%- endmacro %}
