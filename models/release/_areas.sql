-- One row per level and area that maps name, with the point at which to write its name.
with areas as (
    select
        level,
        code,
        case level
            when '' then ''
            {% for level, column in study().released.areas.items() %}
            when {{ sql_text(level) }} then '{{ column }}'
            {% endfor %}
        end as variable_name,
        median(x) as x,
        median(y) as y,
        cast(count(*) as int) as n_cells,
        count(*) over (partition by level) as n_areas
    from {{ ref('_area_cells') }}
    group by level, code
)

select
    areas.level,
    cast(dense_rank() over (order by areas.n_areas, areas.level) as int) as level_position,
    areas.code,
    {{ label_of('areas.code', 'es') }} as label_es,
    {{ label_of('areas.code', 'en') }} as label_en,
    areas.x,
    areas.y,
    areas.n_cells
from areas
{{ label_joins('areas.variable_name', 'areas.code') }}
