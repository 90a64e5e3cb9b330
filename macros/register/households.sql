{# A census's covariates, with the household variables that the study uses. #}
{% macro member_covariates() %}
    {{ return((covariates('census_records') + (study().households or {}) | list) | unique | list) }}
{% endmacro %}


{# Households are often numbered afresh in each dwelling. Null for a record that names neither. #}
{% macro household_key(records) -%}
    nullif(coalesce({{ records }}.dwelling_id, '') || '/' || coalesce({{ records }}.household_id, ''), '/')
{%- endmacro %}


{# One household variable, on a row of `records` joined to its row of `households`.
   `copied` is the column that a partner_ variable takes from the partner. #}
{% macro household_value(column, copied) -%}
    {%- set has_couple = 'households.n_heads = 1 and households.n_spouses = 1' -%}
    {%- set has_partner = has_couple ~ " and records.relationship in ('head', 'spouse')" -%}
    case
        when households.n_members is null then null
        {%- if copied %}
        when {{ has_couple }} and records.relationship = 'head' then households.spouse_{{ copied }}
        when {{ has_couple }} and records.relationship = 'spouse' then households.head_{{ copied }}
        else 'no_partner'
        {%- elif column == 'cov_lives_with_partner' %}
        when {{ has_partner }} then 'yes'
        else 'no'
        {%- elif column == 'cov_household_type' %}
        when households.n_members = 1 then 'alone'
        when {{ has_couple }} and households.n_members = 2 then 'couple'
        when {{ has_couple }} and households.n_members = 2 + households.n_children
            then 'couple_with_children'
        when households.n_heads = 1 and households.n_members = 1 + households.n_children
            then 'lone_parent'
        else 'other'
        {%- else %}
        else cast(households.n_members as string)
        {%- endif %}
    end
{%- endmacro %}
