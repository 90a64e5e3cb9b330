-- One row per map and doubt about its counts: what is on no area, counted twice, or left out.
{{ config(schema='work') }}
{% set counts = ref('all_map_counts') %}

with file_rows as (
    select
        area_id,
        sex,
        period,
        age,
        regexp_replace(input, '\.counts$', '') as map,
        row_id in (
            select counts.row_id from {{ counts }} as counts
            where counts.row_id is not null
        ) as is_counted
    from {{ ref('input_area_counts') }}
    where not is_rejected
),

repeats as (
    select
        map,
        area_id,
        count(*) - 1 as n_rows
    from file_rows
    where is_counted
    group by map, area_id, sex, period, age
    having count(*) > 1
),

strangers as (
    select
        regexp_replace(input, '\.neighbours$', '') as map,
        unnest([area_id, neighbour_id]) as area_id
    from {{ ref('input_area_neighbours') }}
    where not is_rejected
    except
    select
        map,
        area_id
    from {{ ref('map_areas') }}
)

select
    map,
    'unplaced' as rule,
    printf(
        '%.0f person-years and %.0f events are in no known area, and are left out',
        {{ stable_sum('person_years') }}, {{ stable_sum('observed') }}
    ) as detail
from {{ counts }}
where area_id is null
group by map

union all

select
    map,
    'rows_left_out' as rule,
    count(*)
    || ' rows of the counts lie outside the map''s ages or periods, or lack an age, '
    || 'a period or an exposure that it needs' as detail
from file_rows
where not is_counted
group by map

union all

select
    map,
    'repeated_counts' as rule,
    sum(n_rows) || ' rows of the counts repeat an area, sex, period and age (as for '
    || min(area_id) || '), and are added to the first' as detail
from repeats
group by map

union all

select
    map,
    'unknown_neighbours' as rule,
    count(*) || ' areas of the neighbours file (such as ' || min(area_id)
    || ') have no counts, so their pairs are ignored' as detail
from strangers
group by map
