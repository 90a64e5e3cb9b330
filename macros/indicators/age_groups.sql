{# The indicator macros each give one query over `cells`, the name of a relation or CTE with

     tabulation                   the cube's name
     categories, period, cohort   the stratum, with any values: a total is one more stratum
     age, parity                  lower bounds; a row with no age is ignored
     person_years, n_events       both null where the cell is withheld
     event_variance               the variance of n_events
     unweighted_person_years

   A cell that is absent has no exposure. Cubes that do not ask for the indicator are ignored. #}


{# One row per cube that asks for a kind of indicator, and age group. An open group has no end. #}
{% macro indicator_age_groups(kind) -%}
    select '' as tabulation, 0 as age, 0 as end_age, true as is_required, 0 as n_parities
    where false
    {%- for indicator in study().indicators if indicator.kind == kind %}
    union all
    select {{ sql_text(indicator.cube) }}, *, {{ indicator.n_parities }}
    from (
        values
        {%- for group in indicator.age_groups %}
        ({{ group.age }}, {{ group.end_age or 'null' }}, {{ group.is_required }})
        {{- ',' if not loop.last }}
        {%- endfor %}
    )
    {%- endfor %}
{%- endmacro %}


{# Why an age group has no rate, or null if it has one. #}
{% macro missing_rate_reason(age, person_years, is_withheld) -%}
    case
        when {{ is_withheld }} then 'a withheld cell at age ' || {{ age }}
        when coalesce({{ person_years }}, 0) = 0 then 'no exposure at age ' || {{ age }}
    end
{%- endmacro %}
