-- One row per finding about a building, a section or a mention of one.
{% set inputs = study().inputs %}

select
    'buildings' as kind,
    given.row_id,
    null as person_id,
    case
        when given.row_id <> buildings.row_id then 'repeated'
        when buildings.placed_by = 'unplaced' then 'unplaced'
        else 'placed_by_' || buildings.placed_by
    end as rule,
    case when rule = 'unplaced' then 'kept' else 'repaired' end as action,
    'building ' || given.building_id || case rule
        when 'repeated' then ' is listed again, and another row stands'
        when 'unplaced' then ' has no usable point, nor any neighbour to take a cell from'
        else ' has no usable point, and takes a cell of its ' || buildings.placed_by
    end as detail
from {{ ref('input_buildings') }} as given
inner join {{ ref('buildings') }} as buildings on given.building_id = buildings.building_id
where
    not given.is_rejected
    and (given.row_id <> buildings.row_id or buildings.placed_by <> 'coordinates')

union all

select
    'sections' as kind,
    given.row_id,
    null as person_id,
    case when is_same then 'repeated' else 'conflicting_section' end as rule,
    case when is_same then 'repaired' else 'rejected' end as action,
    'section ' || given.section || ' is listed again'
    || case when is_same then '' else ' with other areas' end as detail
from (
    select
        listed.row_id,
        listed.section,
        true
        {% for column in covariates('sections') %}
        and listed.{{ column }} is not distinct from sections.{{ column }}
        {% endfor %}
        as is_same
    from {{ ref('input_sections') }} as listed
    inner join {{ ref('sections') }} as sections on listed.section = sections.section
    where not listed.is_rejected and listed.row_id <> sections.row_id
) as given

{% for kind in ['stays', 'snapshots', 'movements'] %}
union all

select
    '{{ kind }}' as kind,
    given.row_id,
    given.person_id,
    'unknown_building' as rule,
    'kept' as action,
    'building ' || given.building_id || ' is not among the buildings' as detail
from {{ ref('input_' ~ kind) }} as given
left join {{ ref('buildings') }} as buildings on given.building_id = buildings.building_id
where
    {{ inputs.buildings is mapping }}
    and not given.is_rejected
    and given.building_id is not null
    and buildings.building_id is null

union all

select
    '{{ kind }}' as kind,
    given.row_id,
    given.person_id,
    'unknown_section' as rule,
    'kept' as action,
    'section ' || coalesce(buildings.section, given.section) || ' is not among the sections'
        as detail
from {{ ref('input_' ~ kind) }} as given
left join {{ ref('buildings') }} as buildings on given.building_id = buildings.building_id
left join {{ ref('sections') }} as sections
    on coalesce(buildings.section, given.section) = sections.section
where
    {{ inputs.sections is mapping }}
    and not given.is_rejected
    and coalesce(buildings.section, given.section) is not null
    and sections.section is null
{% endfor %}
