-- One row per event that a released cube may count, with its keys and every dimension that those
-- cubes use. So each event is hashed, and joined to its person, once for all of them.
{{ config(materialized='parts') }}
{% set events, cubes = ref('events'), released_cubes() %}
{% set columns, needs = {}, {} %}
{% for cube in cubes %}
{% set need = needs.setdefault((cube.population, cube.census, cube.event), {}) %}
{% for dimension in cube.dimensions + cube.filters | map(attribute='dimension') | list %}
{% do need.update({keyed_column(dimension): dimension}) %}
{% do columns.update(need) %}
{% endfor %}
{% endfor %}
{{ dimension_joins() }}
select
    '' as population,
    '' as event,
    cast(0 as bigint) as first_key,
    cast(0 as bigint) as further_key,
    0 as n_events,
    '' as icd_code,
    cast(0 as decimal(18, 9)) as weight,
    {% for column in columns %}
    '' as {{ column }},
    {% endfor %}
    0 as age,
    0 as period,
    0 as cohort,
    0 as parity
where false

{% for (population, census, event), need in needs.items() %}
{{ next_part(population ~ ' ' ~ event) }}
(
    with hashed_events as (
        select
            -- People die once: mending the date of a death must not draw its noise again.
            {{ secret_digest("'d:' || episodes.person_id" if event == 'death'
                else "'b:' || cast(episodes.date as text) || episodes.person_id") }} as digest,
            episodes.n_events,
            episodes.icd_code,
            episodes.weight,
            {% for column in columns %}
            {{ category(need[column]) if column in need else 'null' }} as {{ column }},
            {% endfor %}
            episodes.age,
            episodes.period,
            episodes.cohort,
            episodes.parity
        from {{ events }} as episodes
        {{ dimension_joins(need.values() | list, census) }}
        where episodes.population = {{ sql_text(population) }} and episodes.event = '{{ event }}'
    )

    select
        {{ sql_text(population) }} as population,
        '{{ event }}' as event,
        {{ key_of('digest') }} as first_key,
        case when n_events > 1 then {{ key_of('digest', 2) }} else 0 end as further_key,
        * exclude (digest)
    from hashed_events
)
{% endfor %}
