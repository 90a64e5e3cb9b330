{# One row per stratum and age. The hazard is constant within an age group. #}
{% macro life_table(cells, strata, ages) -%}
{%- set stratum = strata | join(', ') -%}
with recursive age_groups as (
    {{ lexiscube.age_groups(ages) }}
),

rates as (
    select
        {{ stratum }},
        age,
        person_years,
        n_events,
        row_number() over (order by {{ stratum }}, age) as row_id,
        end_age - age as width,
        n_events / nullif(person_years, 0) as rate,
        event_variance / pow(nullif(person_years, 0), 2) as rate_variance,
        -- What keeps the table from passing through this group into the next.
        coalesce(
            {{ lexiscube.missing_rate_reason('age', 'person_years', 'n_events is null') }},
            case
                when end_age is null and n_events = 0 then 'no deaths at age ' || age || ' and over'
                when lead(age) over by_age is distinct from end_age
                    then 'no exposure at age ' || end_age
            end
        ) as obstacle
    from {{ cells }}
    inner join age_groups using (age)
    window by_age as (partition by {{ stratum }} order by age)
),

-- For someone who enters a closed group: the chance of leaving it alive, the years lived in it,
-- and the derivative of those years in the rate.
passages as materialized (
    select
        row_id,
        width,
        rate_variance,
        exp(-rate * width) as survival,
        case when rate = 0 then width else (1 - survival) / rate end as years,
        case when rate = 0 then -width * width / 2 else (width * survival - years) / rate end
            as years_slope
    from rates
    where obstacle is null and width is not null
),

-- From the open group down, as far as the first obstacle. The variance is the delta method's.
-- Dividing years lived by survivors instead would fail where a thin cell's rate leaves none.
expectancies as (
    select row_id, 1 / rate as life_expectancy, rate_variance / pow(rate, 4) as variance
    from rates
    where obstacle is null and width is null

    union all

    select
        passages.row_id,
        years + survival * older.life_expectancy,
        pow(years_slope - width * survival * older.life_expectancy, 2) * rate_variance
        + pow(survival, 2) * older.variance
    from expectancies as older
    inner join passages on older.row_id - 1 = passages.row_id
),

-- A table starts at the youngest age that has a rate.
starts as (
    select
        *,
        count(rate) over (partition by {{ stratum }} order by age) > 0 as has_started
    from rates
),

survivals as (
    select
        *,
        arg_min(obstacle, age) over this_and_older as obstacle_above,
        arg_min(obstacle, age) filter (where has_started) over younger as obstacle_below,
        coalesce(sum(rate * width) over younger, 0) as cumulative_hazard
    from starts
    window
        by_age as (partition by {{ stratum }} order by age),
        younger as (by_age rows between unbounded preceding and 1 preceding),
        this_and_older as (by_age rows between current row and unbounded following)
)

select
    {{ stratum }},
    age,
    person_years,
    n_events,
    1000 * rate as rate_per_1000,
    case when width is null and rate > 0 then 1 else 1 - exp(-rate * width) end
        as probability_of_dying,
    case when has_started and obstacle_below is null then exp(-cumulative_hazard) end as survivors,
    life_expectancy,
    case
        when life_expectancy is not null
            then greatest(0, {{ lexiscube.normal_bound('life_expectancy', 'variance', -1) }})
    end as life_expectancy_low,
    {{ lexiscube.normal_bound('life_expectancy', 'variance', 1) }} as life_expectancy_high,
    sqrt(variance) as life_expectancy_se,
    coalesce(obstacle_above, obstacle_below) as reason
from survivals
left join expectancies using (row_id)
{%- endmacro %}
