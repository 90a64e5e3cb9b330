-- One row per map and doubt about its counts: what is on no area, counted twice, or left out.
{{ config(materialized='parts', schema='quality') }}
{% set counts, areas = ref('map_counts'), ref('map_areas') %}
{% set files, pairs = ref('input_area_counts'), ref('input_area_neighbours') %}

select
    '' as map,
    '' as rule,
    '' as detail
where false

{% for map in map_plans() %}
{% set name = sql_text(map.name) %}
{{ next_part(map.name) }}
(
    with file_rows as (
        select
            area_id,
            sex,
            period,
            age,
            {{ is_counted(map) }} as is_counted
        from {{ files }}
        where input = {{ name }} || '.counts' and not is_rejected
    ),

    repeats as (
        select
            area_id,
            count(*) - 1 as n_rows
        from file_rows
        where is_counted
        group by area_id, sex, period, age
        having count(*) > 1
    ),

    strangers as (
        select unnest([area_id, neighbour_id]) as area_id
        from {{ pairs }}
        where input = {{ name }} || '.neighbours' and not is_rejected
        except
        select area_id from {{ areas }}
        where map = {{ name }}
    )

    select
        {{ name }} as map,
        'unplaced' as rule,
        printf(
            '%.0f person-years and %.0f events are in no known area, and are left out',
            {{ stable_sum('person_years') }}, {{ stable_sum('observed') }}
        ) as detail
    from {{ counts }}
    where map = {{ name }} and area_id is null
    having count(*) > 0

    union all

    select
        {{ name }} as map,
        'rows_left_out' as rule,
        count(*)
        || ' rows of the counts lie outside the map''s ages or periods, or lack an age, '
        || 'a period or an exposure that it needs' as detail
    from file_rows
    where not is_counted
    having count(*) > 0

    union all

    select
        {{ name }} as map,
        'repeated_counts' as rule,
        sum(n_rows) || ' rows of the counts repeat an area, sex, period and age (as for '
        || min(area_id) || '), and are added to the first' as detail
    from repeats
    having count(*) > 0

    union all

    select
        {{ name }} as map,
        'unknown_neighbours' as rule,
        count(*) || ' areas of the neighbours file (such as ' || min(area_id)
        || ') have no counts, so their pairs are ignored' as detail
    from strangers
    having count(*) > 0
)
{% endfor %}
