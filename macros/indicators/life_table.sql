{# One row per stratum and age. `sex` is SQL for the stratum's sex, which `hmd` needs for infants.
   A table whose oldest ages are too thin is closed lower down, but not below `lowest_open_age`.

   Each table's rows are gathered into a list, whose slices give the sums along age. That takes
   far less memory than a recursion, and unlike a window it always adds in the same order. #}
{% macro life_table(cells, strata, ages, method='constant', sex='null', lowest_open_age=none) -%}
{%- set stratum = strata | join(', ') -%}
with age_groups as (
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

-- The chain from which expectancies come. It passes over what is unknown, and never quite dies out,
-- so that older ages keep their figures where a thin cell's rate leaves no survivors.
link_rows as (
    select
        passages.*,
        width is null or coalesce(passages.age = open_age, false) as is_open,
        if(width is null, nullif(rate, 0), pooled_rate) as open_rate,
        sqrt(if(passages.age = open_age, pooled_rate_variance, rate_variance)) as rate_error,
        greatest(if(is_open, 0, coalesce(survival, 1)), 1e-12) as onward
    from ({{ lexiscube.passages('rates', method) }}) as passages
    left join flaws using (row_id)
),

chains as (
    select
        {{ stratum }},
        list_sort(list({
            'row_id': row_id,
            'age': age,
            'person_years': person_years,
            'n_events': n_events,
            'survival': survival,
            'years': years,
            'years_if_dying': years_if_dying,
            'onward': onward,
            'link_years': if(is_open, 1 / open_rate, years),
            'years_error': rate_error * if(is_open, 1 / (open_rate * open_rate), years_slope),
            'survival_error': if(is_open, 0, rate_error * survival_slope)
        })) as links
    from link_rows
    group by {{ stratum }}
),

factors as (
    select
        *,
        list_transform(links, lambda link: link.survival) as survivals,
        list_transform(links, lambda link: link.onward) as onwards
    from chains
),

products as (
    select
        *,
        {{ lexiscube.products_before('survivals') }} as shares_alive,
        {{ lexiscube.products_before('onwards') }} as reached
    from factors
),

lifetimes as (
    select *, list_transform(links, lambda link, i: reached[i] * link.link_years) as lived
    from products
),

sums as (
    select *, list_transform(reached, lambda share, i: list_sum(lived[i:]) / share) as expectancies
    from lifetimes
),

-- Each age's part of the variance, by the delta method.
variances as (
    select
        *,
        list_transform(links, lambda link, i: pow(
            reached[i] * (link.years_error + link.survival_error * coalesce(expectancies[i + 1], 0)), 2
        )) as terms
    from sums
),

table_rows as (
    select
        {{ stratum }},
        unnest(links, recursive := true),
        unnest(shares_alive) as share_alive,
        unnest(expectancies) as expectancy,
        unnest(list_transform(reached, lambda share, i: sqrt(list_sum(terms[i:])) / share)) as error
    from variances
)

select
    {{ stratum }},
    table_rows.age,
    person_years,
    n_events,
    1000 * (n_events / nullif(person_years, 0)) as rate_per_1000,
    if(table_rows.age = {{ ages[-1][0] }}, if(rate_per_1000 > 0, 1, null), 1 - survival) as probability_of_dying,
    if(lacks_survivors, null, share_alive) as survivors,
    if(lacks_expectancy or not isfinite(error), null, expectancy) as life_expectancy,
    if(life_expectancy is null, null, error) as life_expectancy_se,
    case
        when life_expectancy is not null
            then greatest(0, life_expectancy + {{ lexiscube.normal_quantile(-1) }} * error)
    end as life_expectancy_low,
    life_expectancy + {{ lexiscube.normal_quantile(1) }} * error as life_expectancy_high,
    case
        when table_rows.age = {{ ages[-1][0] }} then life_expectancy
        when survival is not null then years_if_dying
    end as years_before_death,
    survivors * probability_of_dying as dying,
    survivors * if(table_rows.age = {{ ages[-1][0] }}, life_expectancy, years) as years_lived,
    survivors * life_expectancy as years_remaining,
    cast(coalesce(flaws.open_age, {{ ages[-1][0] }}) as double) as open_age,
    flaws.reason
from table_rows
left join flaws using (row_id)
{%- endmacro %}


{# For each item of a list, the product of the earlier ones. #}
{% macro products_before(items) -%}
    list_transform({{ items }}, lambda item, i: coalesce(list_product({{ items }}[:i - 1]), 1))
{%- endmacro %}
