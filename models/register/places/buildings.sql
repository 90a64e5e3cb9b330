-- One row per building, with the point that gives it its cells and the step that found it.
with first_donors as (
    select building_id, step, x, y
    from {{ ref('building_donors') }}
    where step <> 'section'
    qualify row_number() over (partition by building_id order by preference) = 1
),

section_cells as (
    select distinct section, floor(x / 250) as east, floor(y / 250) as north
    from {{ ref('listed_buildings') }}
    where is_located
),

replacements as (
    select first_donors.building_id, section_donors.x, section_donors.y
    from first_donors
    inner join {{ ref('listed_buildings') }} as listed
        on first_donors.building_id = listed.building_id
    inner join {{ ref('building_donors') }} as section_donors
        on first_donors.building_id = section_donors.building_id and section_donors.step = 'section'
    left join section_cells
        on
            listed.section = section_cells.section
            and floor(first_donors.x / 250) = section_cells.east
            and floor(first_donors.y / 250) = section_cells.north
    where section_cells.section is null
),

placed as (
    select
        listed.building_id,
        listed.row_id,
        listed.section,
        case when listed.is_located then listed.x else coalesce(replacements.x, first_donors.x) end
            as x,
        case when listed.is_located then listed.y else coalesce(replacements.y, first_donors.y) end
            as y,
        case
            when listed.is_located then 'coordinates'
            when replacements.building_id is not null then 'section'
            else coalesce(first_donors.step, 'unplaced')
        end as placed_by
    from {{ ref('listed_buildings') }} as listed
    left join first_donors on listed.building_id = first_donors.building_id
    left join replacements on listed.building_id = replacements.building_id
)

select
    building_id,
    row_id,
    section,
    x,
    y,
    placed_by,
    {{ cell_code(250, 'x', 'y') }} as cell_250m,
    {{ cell_code(1000, 'x', 'y') }} as cell_1km
from placed
