-- A misspelt value in `where` would quietly leave its people out.
{{ config(severity='warn') }}
{% if study().parts.register %}
{% set relations = {
    'episodes': ref('episodes'), 'persons': ref('persons'), 'members': ref('census_members'),
    'sections': ref('sections'), 'census_sections': ref('sections'), 'causes': ref('causes'),
    'births': ref('input_births'), 'deaths': ref('input_deaths'), 'events': ref('own_events'),
} %}
{% set boundaries, wanted, coded = ref('input_boundaries'), {}, [] %}
{% for cube in study().cube_plans %}
{% for filter in cube.filters if filter.dimension.role not in ('sex', 'cell')
    and filter.dimension.relation != 'dates' %}
{% set each = filter.dimension %}
{% set key = ('causes' if each.role == 'cause' else each.relation, each.column, each.name) %}
{% do wanted.setdefault(key, []).extend(filter.kept) %}
{% if filter.icd_ranges %}{% do coded.append(key) %}{% endif %}
{% endfor %}
{% endfor %}

select cube || ' is empty: nobody is observed in its population, groups and `where`.' as message
from {{ ref('cube_totals') }}
where n_cells = 0

{% for (relation, column, name), values in wanted.items() %}
union all

select
    '`where` asks for ' || {{ sql_text(name) }} || ' ' || value || ', which nobody has.' as message
from (select distinct unnest([{{ sql_texts(values) }}]) as value)
where lower(value) not in (
    select lower(coalesce(found, 'unknown'))
    from (select distinct {{ column }} as found
        from {{ outlined_areas(boundaries, column) if relation.endswith('zones') else relations[relation] }})
)
{% if (relation, column, name) in coded %}
and not regexp_matches(value, '^.?[. ]*[0-9]')
{% endif %}
{% endfor %}
{% else %}
select '' as message where false
{% endif %}
