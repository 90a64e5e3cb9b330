{# An indicator's macro gives one query over `cells`, the name of a CTE with

     the columns `strata`         with any values: a total is one more stratum
     age, and any other scale     lower bounds; a row with no age is ignored
     person_years, n_events       both null where the cell is withheld
     event_variance               the variance of n_events
     unweighted_person_years

   A cell that is absent has no exposure. The query gives the strata, the indicator's measures,
   and the `reason` for any that are null. Further CTEs that its declaration asks for are alike. #}


{# One row per age group. An open group has no end. #}
{% macro age_groups(ages) -%}
    select age, cast(end_age as int) as end_age
    from (
        values
        {%- for age, end_age in ages %}
        ({{ age }}, {{ end_age or 'null' }}){{ ',' if not loop.last }}
        {%- endfor %}
    ) as age_groups (age, end_age)
{%- endmacro %}


{# Why an age group has no rate, or null if it has one. #}
{% macro missing_rate_reason(age, person_years, is_withheld) -%}
    case
        when {{ is_withheld }} then 'a withheld cell at age ' || {{ age }}
        when coalesce({{ person_years }}, 0) = 0 then 'no exposure at age ' || {{ age }}
    end
{%- endmacro %}
