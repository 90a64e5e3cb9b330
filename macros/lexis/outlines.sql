{# The codes that a dimension matched by points can take, in a column of its own name. #}
{% macro outlined_areas(boundaries, variable) -%}
    (
        select area_id as {{ variable }} from {{ boundaries }} where variable = '{{ variable }}'
        union all
        select null
    )
{%- endmacro %}


{% macro missing_outline_messages(model) %}
select
    subject || ': ' || count(*) || ' of its ' || max(n_areas) || ' areas have no outline in '
    || 'boundaries.' || boundary || ': '
    || array_to_string(list(area_id order by area_id)[:10], ', ') || if(count(*) > 10, '...', '.')
    || coalesce(
        ' The outlines write ' || min_by(area_id, alike) || ' as ' || min(alike) || ': spell them '
        || 'alike with `derive`, as in {area_id: "lpad(CODE, 5, ''0'')"}.',
        ' Check the column that is its area_id.'
    ) as message,
    count(*) = max(n_areas) and starts_with(subject, 'maps.') as is_fatal
from {{ model }}
group by subject, boundary
{% endmacro %}
