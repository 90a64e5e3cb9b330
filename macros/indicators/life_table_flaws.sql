{# One row per row of the life tables that lack a rate: the `reason` for its nulls, and the
   `open_age` from which a thin table's ages are pooled into one open group, if it can be closed. #}
{% macro life_table_flaws(rates, lowest_open_age) -%}
with obstacles as (
    select
        *,
        -- What keeps the table from passing through this group into the next.
        coalesce(
            {{ lexiscube.missing_rate_reason('age', 'person_years', 'n_events is null') }},
            case
                when end_age is null and n_events = 0 then 'no deaths at age ' || age || ' and over'
                when lead(age) over by_age is distinct from end_age
                    then 'no exposure at age ' || end_age
            end
        ) as obstacle,
        -- So many people neither all die nor all live by chance: observation has ended.
        unweighted_person_years > 50 * coalesce(width, 1) and if(
            width is null,
            n_events = 0,
            lead(age) over by_age is distinct from end_age or lead(person_years) over by_age = 0
        ) as is_cut_short,
        sum(n_events) over this_and_older as pooled_events,
        pooled_events / nullif(sum(person_years) over this_and_older, 0) as pooled_rate,
        sum(event_variance) over this_and_older
        / pow(nullif(sum(person_years) over this_and_older, 0), 2) as pooled_rate_variance
    from {{ rates }}
    where is_flawed
    window
        by_age as (partition by table_id order by age),
        this_and_older as (by_age rows between current row and unbounded following)
),

thin_tables as (
    select table_id, min(age) filter (where obstacle is not null) as first_thin_age
    from obstacles
    where age >= {{ lowest_open_age or 'null' }}
    group by table_id
    having not bool_or(n_events is null or coalesce(is_cut_short, false))
),

-- The oldest age that leaves five deaths in the open group, or else the one that leaves most.
closings as (
    select
        table_id,
        coalesce(
            max(age) filter (where pooled_events * unweighted_person_years / person_years > 4.999),
            min(age)
        ) as open_age
    from obstacles
    inner join thin_tables using (table_id)
    where age between {{ lowest_open_age or 'null' }} and first_thin_age and person_years > 0 and pooled_rate > 0
    group by table_id
)

select
    row_id,
    age,
    open_age,
    pooled_rate,
    pooled_rate_variance,
    arg_min(obstacle, age) filter (where open_age is null or age < open_age) over this_and_older
        as obstacle_above,
    arg_min(obstacle, age) filter (where has_started) over younger as obstacle_below,
    if(age > open_age, count(obstacle) over this_and_older > 0, obstacle_above is not null)
        as lacks_expectancy,
    has_started is not true or obstacle_below is not null as lacks_survivors,
    if(age > open_age, 'closed at age ' || open_age, coalesce(obstacle_above, obstacle_below)) as reason
from obstacles
left join closings using (table_id)
window
    by_age as (partition by table_id order by age),
    younger as (by_age rows between unbounded preceding and 1 preceding),
    this_and_older as (by_age rows between current row and unbounded following)
{%- endmacro %}
