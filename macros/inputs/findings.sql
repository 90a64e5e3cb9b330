{# One finding. In `detail`, {name} stands for the file's name of that column and the row's text. #}
{% macro finding(rule, action, detail, text=none) -%}
    struct_pack(rule := '{{ rule }}', action := '{{ action }}', detail := concat(
        {%- for part in detail.replace('}', '{').split('{') -%}
            {%- if loop.index is odd -%}
                {{ sql_text(part) }}
            {%- elif part -%}
                {{ part }}_header, ' "' || left({{ part }}_text, 80) || '"'
            {%- else -%}
                {{ text }}
            {%- endif -%}
            {{ ', ' if not loop.last }}
        {%- endfor -%}
    ))
{%- endmacro %}


{# The columns that every input starts with. `conflict` names the column that holds the finding,
   if any, of the model's own rules. #}
{% macro origin_and_verdict(conflict=none) -%}
    input,
    file,
    file_line,
    row_id,
    {%- if conflict %}
    is_unusable or coalesce({{ conflict }}.action = 'rejected', false) as is_rejected,
    case
        when {{ conflict }} is null or is_unusable then value_findings
        else list_append(coalesce(value_findings, []), {{ conflict }})
    end as findings
    {%- else %}
    is_unusable as is_rejected,
    value_findings as findings
    {%- endif %}
{%- endmacro %}


{# A branch of a case, for the inputs that give both dates. #}
{% macro death_before_birth() -%}
    when {{ is_surely_before('death_date', 'birth_date') }} then {{ finding(
        'death_before_birth', 'rejected', '{death_date} is before {birth_date}'
    ) }}
{%- endmacro %}


{# The rules for a weight, as branches of a case. #}
{% macro weight_conflicts() -%}
    when weight < 0 then {{ finding('negative_weight', 'rejected', '{weight} is negative') }}
    when weight is null and weight_header is not null and not list_contains(
        list_transform(coalesce(value_findings, []), lambda found: found.rule), 'unreadable_weight'
    ) then {{ finding('missing_weight', 'repaired', '{weight} is missing, and counts as 1') }}
{%- endmacro %}


{# The later steps that judge rows of the inputs, each in a model <subject>_findings. #}
{% macro finding_subjects() %}
    {% set parts = study().parts %}
    {{ return(
        (['person', 'stay', 'snapshot', 'movement', 'birth', 'event', 'place', 'link'] if parts.register else [])
        + (['own_children'] if parts.own_children else [])
    ) }}
{% endmacro %}
