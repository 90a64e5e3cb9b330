{# Both are tests of `missing_outlines`. A map of which no area has an outline is an error. #}
{% test areas_have_outlines(model) %}
{{ config(severity='warn') }}
select message from ({{ lexiscube.missing_outline_messages(model) }}) where not is_fatal
{% endtest %}


{% test maps_have_outlines(model) %}
select message from ({{ lexiscube.missing_outline_messages(model) }}) where is_fatal
{% endtest %}


{% test points_have_areas(model, variables) %}
{{ config(severity='warn') }}
{% for name, variable in variables.items() %}
select
    'boundaries.{{ name }}: only ' || count({{ variable }}) || ' of the ' || count(*)
    || ' places lie in an outline, and the rest count as unknown. Check each file''s `crs`.'
        as message
from {{ model }}
having 2 * count({{ variable }}) < count(*)
{{ 'union all' if not loop.last }}
{% endfor %}
{% endtest %}
