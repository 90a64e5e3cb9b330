-- A misspelt value would quietly leave its people out of a `where`, or split a category in two.
{{ config(severity='warn') }}
{% if study().parts.register %}
{% set relations = {
    'episodes': ref('episodes'), 'persons': ref('persons'), 'members': ref('census_members'),
    'sections': ref('sections'), 'census_sections': ref('sections'), 'causes': ref('causes'),
    'births': ref('input_births'), 'deaths': ref('input_deaths'), 'events': ref('own_events'),
} %}
{% set boundaries, wanted, coded = ref('input_boundaries'), {}, [] %}
{% set crossed = [] %}
{% for cube in study().cube_plans %}
{% for each in cube.dimensions if each.role in ('covariate', 'area', 'detail')
    and each.relation in relations %}
{% do crossed.append((each.relation, each.column)) %}
{% endfor %}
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

{% for relation, column in crossed | unique %}
union all

select
    '{{ column.removeprefix("cov_") }} has categories that differ only in case or accents, such as '
    || min(spellings) || '. If they are the same, merge them with `codes`.' as message
from (
    select string_agg(found, ' and ' order by found) as spellings
    from (select distinct {{ column }} as found from {{ relations[relation] }})
    group by lower(strip_accents(found))
    having count(*) > 1
)
having count(*) > 0
{% endfor %}
{% else %}
select '' as message where false
{% endif %}
