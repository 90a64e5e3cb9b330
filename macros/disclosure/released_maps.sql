{# The estimates of a released map, with their decimals. Further ones would say nothing about the
   area, but would help to work its counts out. #}
{% macro map_figures() %}
    {{ return({
        'ratio': 2, 'ratio_low': 2, 'ratio_high': 2, 'probability_above_1': 2,
        'tfr': 2, 'tfr_low': 2, 'tfr_high': 2,
        'mean_age': 1, 'mean_age_low': 1, 'mean_age_high': 1,
    }) }}
{% endmacro %}


{# The columns that class its areas, with their types. #}
{% macro map_classes() %}
    {{ return({'class': 'text', 'tfr_fifth': 'int', 'mean_age_fifth': 'int', 'cluster': 'int'}) }}
{% endmacro %}


{# The columns sex and period as a release spells them, from a table of small_area. #}
{% macro stratum_codes(relation) -%}
    coalesce({{ relation }}.sex, '_T') as sex,
    coalesce(cast({{ relation }}.period as text), '_T') as period
{%- endmacro %}


{# Whether a released row belongs to a stratum of a table of small_area. #}
{% macro is_of_stratum(released, exact, keys=['sex', 'period', 'age_band']) -%}
    {{ released }}.map = {{ exact }}.map
    {%- for key in keys %}
    and {{ released }}.{{ key }} = coalesce(cast({{ exact }}.{{ key }} as text), '_T')
    {%- endfor %}
{%- endmacro %}
