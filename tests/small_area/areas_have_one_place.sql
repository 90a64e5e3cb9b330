-- In a counts file, an area has one point, and on a grid no two areas share a cell.
with file_centres as (
    select
        map,
        area_id,
        n_points
    from {{ ref('all_map_areas') }}
    where map || '.counts' in (select files.input from {{ ref('input_area_counts') }} as files)
),

shared_cells as (
    select
        map,
        cell_size,
        min(area_id) as first_id,
        max(area_id) as last_id
    from {{ ref('map_areas') }}
    where cell_size is not null and x is not null
    group by map, sex, period, age_band, cell_size, x, y
    having count(*) > 1
)

select
    'maps.' || map || ': the counts put area ' || min(area_id) || ' in several places. '
    || 'Give each area the same x and y in all its rows.' as message
from file_centres
where n_points > 1
group by map

union all

select
    'maps.' || map || ': the areas ' || min(first_id || ' and ' || last_id)
    || ' of the counts lie in one cell of ' || cell_size || ' m. Give x and y in metres and the '
    || 'true cell_size, or, if the areas are no grid, a `neighbours` file in its place.' as message
from shared_cells
group by map, cell_size
