{# One row per stratum, age and category of the `details`: its part of the difference between two
   life expectancies. `of` is the column that tells the two apart, and `sides` its two values, the
   one that is subtracted first. `detailed` names the same cells, split by the details.
   `table` holds the arguments of life_table. #}
{% macro gap(cells, strata, of, sides, table, details=[], detailed=none) -%}
{%- set stratum = strata | join(', ') -%}
{%- set side -%}
    case lower(cast({{ of }} as text))
        when lower({{ lexiscube.sql_text(sides[0]) }}) then -1
        when lower({{ lexiscube.sql_text(sides[1]) }}) then 1
    end
{%- endset -%}
with compared_cells as (
    select * from {{ cells }} where {{ side }} is not null
),

both_tables as materialized (
    select *, {{ side }} as side
    from ({{ lexiscube.life_table('compared_cells', strata + [of], **table) }})
),

-- The gap is that at the first age which both have. It ends where either table is closed.
spans as (
    select
        {{ stratum }},
        max(first_age) as first_age,
        cast(min(open_age) as int) as last_age,
        case when count(first_age) < 2 then 'no exposure on one side of the gap' end as lack
    from (
        select
            {{ stratum }},
            min(age) filter (where person_years > 0 or n_events is null) as first_age,
            min(open_age) as open_age
        from both_tables
        group by {{ stratum }}, side
    )
    group by {{ stratum }}
),

spanned_rows as (
    select
        *,
        survivors / nullif(first(survivors) over (partition by {{ stratum }}, side order by age), 0)
            as share_alive
    from both_tables
    inner join spans using ({{ stratum }})
    where age between first_age and last_age
),

gaps_from_ages as (
    select
        {{ stratum }},
        age,
        avg(share_alive) * sum(side * life_expectancy) as gap_from_here,
        count(share_alive * life_expectancy) = 2 as is_known,
        coalesce(min(reason), min(lack)) as flaw
    from spanned_rows
    group by {{ stratum }}, age
),

parts as (
    select
        {{ stratum }},
        age,
        case
            when bool_and(is_known) over whole
                then gap_from_here - lead(gap_from_here, 1, 0) over (whole order by age)
        end as years,
        case
            when years is null then coalesce(arg_min(flaw, age) over whole, 'no survivors')
        end as reason
    from gaps_from_ages
    window whole as (partition by {{ stratum }})
)
{%- if details %},

{% for name, source, by in [('all_rates', cells, []), ('detailed_rates', detailed, details)] -%}
{%- set keys = (strata + by) | join(', ') -%}
{{ name }} as (
    select
        {{ keys }},
        pooled_age as age,
        case when count(rate) = count(*) then sum(side * rate) end as difference,
        sum(rate) as level
    from (
        select
            {{ keys }},
            least(age, last_age) as pooled_age,
            {{ side }} as side,
            case
                when count(n_events) = count(*)
                    then sum(n_events order by age) / nullif(sum(person_years order by age), 0)
            end as rate
        from {{ source }}
        inner join spans using ({{ stratum }})
        where side is not null
        group by all
    )
    group by all
){{ ',' if loop.first }}

{% endfor -%}
select
    {{ stratum }},
    {{ details | join(', ') }},
    age,
    parts.years * case
        when abs(all_rates.difference) > 1e-9 * all_rates.level
            then detailed_rates.difference / all_rates.difference
        -- With equal rates next to nothing is left to share.
        else coalesce(detailed_rates.level / nullif(all_rates.level, 0), 0 * detailed_rates.difference)
    end as years,
    coalesce(
        reason, case when detailed_rates.difference is null then 'a withheld cell at age ' || age end
    ) as reason
from parts
inner join all_rates using ({{ stratum }}, age)
inner join detailed_rates using ({{ stratum }}, age)
{%- else %}

select * from parts
{%- endif %}
{%- endmacro %}
