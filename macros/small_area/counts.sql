{# From a map's counts to its table of areas. The generated models map_areas__<map> call these. #}

{# The rates of all of a map's areas together, by sex, period and age group. #}
{% macro regional_rates(counts) -%}
    select
        map,
        sex,
        period,
        age,
        {{ lexiscube.stable_sum('observed') }} as n_events,
        {{ lexiscube.stable_sum('counts.person_years') }} as person_years,
        1000 * n_events / nullif({{ lexiscube.stable_sum('counts.person_years') }}, 0)
            as rate_per_1000
    from {{ counts }} as counts
    where area_id is not null and counts.person_years is not null
    group by map, sex, period, age
{%- endmacro %}


{# Events in a group where nobody spent any time have no rate, and stay neutral. #}
{% macro expected_events(counts, rates) -%}
    {{ lexiscube.stable_sum(
        'coalesce({0}.given_expected, {0}.person_years * {1}.rate_per_1000 / 1000, {0}.observed)'
        .format(counts, rates)
    ) }}
{%- endmacro %}


{# A list with a value's sum in each age group, from rows called `counts`. #}
{% macro sums_by_age(value, breaks) -%}
    [
        {%- for age in breaks[:-1] %}
        {{ lexiscube.stable_sum('if(counts.age = %d, %s, 0)' % (age, value)) }}{{ ',' if not loop.last }}
        {%- endfor %}
    ]
{%- endmacro %}


{# A covariate's mean over an area's rows, by their exposure or else their expected events. #}
{% macro mean_by_size(value, counts) -%}
    {%- set size = 'coalesce({0}.person_years, {0}.given_expected)'.format(counts) -%}
    {%- set order = 'order by ' ~ value ~ ', ' ~ size -%}
    case
        when min({{ value }}) = max({{ value }}) then min({{ value }})
        else coalesce(
            sum({{ value }} * {{ size }} {{ order }})
            / nullif(sum({{ size }} {{ order }}) filter ({{ value }} is not null), 0),
            avg({{ value }} {{ order }})
        )
    end
{%- endmacro %}


{# An area's value in rows called `covariates`, where a null sex, period or band stands for all. #}
{% macro covariate_of(areas, name) -%}
    (
        select covariates.value
        from covariates
        where
            covariates.area_id = {{ areas }}.area_id
            and covariates.covariate = {{ lexiscube.sql_text(name) }}
            {%- for key in ['sex', 'period', 'age_band'] %}
            and coalesce(covariates.{{ key }} = {{ areas }}.{{ key }}, true)
            {%- endfor %}
    )
{%- endmacro %}


{# A sum of doubles that is the same in any order of rows, since classes hang on its last digit. #}
{% macro stable_sum(value) -%}
    cast(sum(cast({{ value }} as decimal(38, 12))) as double)
{%- endmacro %}


{# The allowance keeps a corner that was stored a hair too low in its own cell. #}
{% macro cell_centre(coordinate, size) -%}
    (floor({{ coordinate }} / {{ size }} + 1e-6) + 0.5) * {{ size }}
{%- endmacro %}
