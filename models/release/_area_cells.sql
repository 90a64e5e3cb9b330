-- One row per level of areas and 250 m cell with a building: the area that holds most of them.
-- Maps draw their outlines from these. They come from the list of buildings, not from people.
{% set buildings, sections = ref('buildings'), ref('sections') %}
{% set plan = study() %}
select '' as level, '' as code, 0e0 as x, 0e0 as y
where false

{% for level, column in plan.released.areas.items() if plan.released.maps and plan.parts.register %}
union all
(
    with tallies as (
        select
            sections.{{ column }} as code,
            (floor(buildings.x / 250) + 0.5) * 250 as x,
            (floor(buildings.y / 250) + 0.5) * 250 as y,
            count(*) as n_buildings
        from {{ buildings }} as buildings
        inner join {{ sections }} as sections on buildings.section = sections.section
        where buildings.placed_by = 'coordinates' and sections.{{ column }} is not null
        group by all
    )

    select {{ sql_text(level) }} as level, code, x, y
    from tallies
    qualify row_number() over (partition by x, y order by n_buildings desc, code) = 1
)
{% endfor %}
