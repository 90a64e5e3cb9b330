{# One row per stratum and age. `sex` is SQL for the stratum's sex, which `hmd` needs for infants.
   A table whose oldest ages are too thin is closed lower down, but not below `lowest_open_age`.

   Rows are numbered so that the next age of a table is the next number. The two recursions then
   step through all tables at once, and stop where an age has no rate. #}
{% macro life_table(cells, strata, ages, method='constant', sex='null', lowest_open_age=none) -%}
{%- set stratum = strata | join(', ') -%}
with recursive age_groups as (
    select *, end_age - age as width, row_number() over (order by age) as step
    from ({{ lexiscube.age_groups(ages) }})
),

-- A table starts at the youngest age that has a rate.
life_tables as materialized (
    select
        {{ stratum }},
        {{ ages | length + 1 }} * row_number() over () as table_id,
        min(step) filter (where n_events >= 0 and person_years > 0) as first_step,
        max(n_events / nullif(person_years, 0)) filter (where end_age = 1) as infant_rate,
        count_if(person_years > 0 and if(width is null, n_events > 0, n_events >= 0))
            is distinct from {{ ages | length }} as is_flawed,
        {{ lexiscube.share_of_boys(sex) }} as share_of_boys
    from {{ cells }}
    inner join age_groups using (age)
    group by {{ stratum }}
),

rates as not materialized (
    select
        {{ stratum }},
        age,
        end_age,
        width,
        table_id,
        table_id + step as row_id,
        step >= first_step as has_started,
        is_flawed,
        infant_rate,
        share_of_boys,
        person_years,
        unweighted_person_years,
        n_events,
        event_variance,
        n_events / nullif(person_years, 0) as rate,
        event_variance / nullif(person_years * person_years, 0) as rate_variance
    from {{ cells }}
    inner join age_groups using (age)
    inner join life_tables using ({{ stratum }})
),

flaws as materialized (
    {{ lexiscube.life_table_flaws('rates', lowest_open_age) }}
),

passages as not materialized (
    {{ lexiscube.passages('rates', method) }}
),

-- From the open group down. Dividing years lived by survivors instead would fail where a thin
-- cell's rate leaves none. The variance is the delta method's.
expectancies as (
    select row_id, 1 / rate as life_expectancy, rate_variance / pow(rate, 4) as variance
    from (
        select row_id, rate, rate_variance from rates where age = {{ ages[-1][0] }} and rate > 0
        union all
        select row_id, pooled_rate, pooled_rate_variance from flaws where age = open_age
    )

    union all

    select
        passages.row_id,
        years + survival * older.life_expectancy,
        pow(years_slope + survival_slope * older.life_expectancy, 2) * rate_variance
        + survival * survival * older.variance
    from expectancies as older
    inner join passages on older.row_id - 1 = passages.row_id
    where width is not null and rate is not null
),

survivals as (
    select table_id + first_step as row_id, 1e0 as survivors
    from life_tables

    union all

    select passages.row_id + 1, younger.survivors * survival
    from survivals as younger
    inner join passages on younger.row_id = passages.row_id
    where width is not null and rate is not null
)

select
    {%- for column in strata %}
    passages.{{ column }},
    {%- endfor %}
    passages.age,
    person_years,
    n_events,
    1000 * rate as rate_per_1000,
    if(width is null, if(rate > 0, 1, null), 1 - survival) as probability_of_dying,
    survivors,
    life_expectancy,
    case
        when life_expectancy is not null
            then greatest(0, {{ lexiscube.normal_bound('life_expectancy', 'variance', -1) }})
    end as life_expectancy_low,
    {{ lexiscube.normal_bound('life_expectancy', 'variance', 1) }} as life_expectancy_high,
    sqrt(variance) as life_expectancy_se,
    if(width is null, life_expectancy, if(rate is null, null, years_if_dying)) as years_before_death,
    survivors * probability_of_dying as dying,
    survivors * if(width is null, life_expectancy, years) as years_lived,
    survivors * life_expectancy as years_remaining,
    cast(coalesce(flaws.open_age, {{ ages[-1][0] }}) as double) as open_age,
    flaws.reason
from passages
left join expectancies using (row_id)
left join survivals using (row_id)
left join flaws using (row_id)
{%- endmacro %}
