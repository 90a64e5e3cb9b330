{# For the end of a select list: a comma and each covariate of one kind of input.
   `form` is the SQL for one, where COLUMN stands for its name. #}
{% macro covariate_list(kind, form='COLUMN') -%}
    {%- for column in covariates(kind) %}, {{ form.replace('COLUMN', column) }}{% endfor -%}
{%- endmacro %}


{# The covariates that can change within a life: those of the stays, and those with a history. #}
{% macro episode_covariates() %}
    {{ return((covariates('stays') + (study().histories or [])) | unique | list) }}
{% endmacro %}


{# One text for a place, at the finest level given. #}
{% macro place_key(relation) -%}
    coalesce(
        'building ' || {{ relation }}.building_id,
        'point ' || cast({{ relation }}.x as string) || ' ' || cast({{ relation }}.y as string),
        'section ' || {{ relation }}.section
    )
{%- endmacro %}


{# Whether two places are known to differ, at the finest level that both have; else null. #}
{% macro places_differ(first, second) -%}
    coalesce(
        {{ first }}.building_id <> {{ second }}.building_id,
        {{ first }}.x <> {{ second }}.x or {{ first }}.y <> {{ second }}.y,
        {{ first }}.section <> {{ second }}.section
    )
{%- endmacro %}
