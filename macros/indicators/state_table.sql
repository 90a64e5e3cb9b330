{# One row per stratum, age, state and `to` state: the years that someone in the one will live in
   the other. `cells` has the time in each state, `changes` its events by destination, and `deaths`
   its deaths. A matrix is a list, row by row, of n_states² items.

   Over a short time h, the chances of being in each state are I + Q h, and the years lived there
   I h. Doubling h again and again gives both for the whole age group, to some eight digits. The open
   group is taken as so wide that all die. Not-a-number marks what is unknown: it spreads to every
   state that can reach it, and no further. #}
{% macro state_table(cells, strata, ages, state, to, changes, deaths, max_states) -%}
{%- set stratum, n_doublings = strata | join(', '), 50 -%}
with recursive age_groups as (
    select *, coalesce(end_age - age, 1e6) as width, row_number() over (order by age desc) as step
    from ({{ lexiscube.age_groups(ages) }})
),

states as materialized (
    select
        *,
        dense_rank() over (order by {{ stratum }}) as stratum_id,
        row_number() over (partition by {{ stratum }} order by state) - 1 as position,
        count(*) over (partition by {{ stratum }}) as n_states
    from (
        select {{ stratum }}, {{ state }} as state from {{ cells }}
        union
        select {{ stratum }}, {{ to }} as state from {{ changes }} where n_events > 0
    )
),

-- A state that nobody is seen in at some age is neither left nor died in there.
origins as materialized (
    select
        states.*,
        age_groups.*,
        time.person_years,
        time.is_listed and (time.n_events is null or dead.n_events is null) as is_withheld,
        coalesce(dead.n_events / nullif(dead.person_years, 0), 0) as death_rate
    from states
    cross join age_groups
    left join (select *, {{ state }} as state, true as is_listed from {{ cells }}) as time
        using ({{ stratum }}, age, state)
    left join (select *, {{ state }} as state from {{ deaths }}) as dead
        using ({{ stratum }}, age, state)
),

flows as (
    select
        origins.stratum_id,
        origins.n_states,
        origins.step,
        origins.width,
        origins.position,
        origins.death_rate,
        targets.position as to_position,
        origins.person_years > 0 as has_time,
        origins.is_withheld or (moves.is_listed and moves.n_events is null) as is_withheld,
        if(
            origins.position = targets.position, 0,
            coalesce(moves.n_events / nullif(origins.person_years, 0), 0)
        ) as rate
    from origins
    inner join states as targets on origins.stratum_id = targets.stratum_id
    left join (select *, true as is_listed from {{ changes }}) as moves
        on
            {%- for column in strata + ['age'] %}
            origins.{{ column }} = moves.{{ column }} and
            {%- endfor %}
            origins.state = moves.{{ state }} and targets.state = moves.{{ to }}
    where origins.n_states <= {{ max_states }}
),

-- Q, row by row: the rates of change, and on the diagonal minus all that leaves the state.
generators as (
    select
        stratum_id,
        n_states,
        step,
        width,
        flatten(list(list_transform(rates, lambda rate, item:
            if(item = position + 1, -list_sum(rates) - death_rate, rate)
        ) order by position)) as rates,
        list(is_withheld order by position) as withheld,
        bool_or(has_time or is_withheld) as is_observed
    from (
        select
            stratum_id, n_states, step, width, position, death_rate,
            list(rate order by to_position) as rates,
            coalesce(bool_or(is_withheld), false) as is_withheld,
            bool_or(has_time) as has_time
        from flows
        group by all
    )
    group by stratum_id, n_states, step, width
),

-- `shifts` are the chances less I, which keeps their small digits.
doublings as (
    select
        stratum_id,
        n_states,
        step,
        withheld,
        0 as n_doublings,
        list_transform(rates, lambda rate: rate * width / pow(2, {{ n_doublings }})) as shifts,
        list_transform(range(n_states * n_states), lambda item:
            if(item % (n_states + 1) = 0, width / pow(2, {{ n_doublings }}), 0)
        ) as years
    from generators
    where is_observed

    union all

    select
        stratum_id,
        n_states,
        step,
        withheld,
        n_doublings + 1,
        {{ lexiscube.plus_product('2 * shifts[item + 1]', 'shifts', 'shifts') }},
        {{ lexiscube.plus_product('2 * years[item + 1]', 'shifts', 'years') }}
    from doublings
    where n_doublings < {{ n_doublings }}
),

passages as materialized (
    select
        stratum_id,
        n_states,
        step,
        list_transform(shifts, lambda shift, item: shift + if((item - 1) % (n_states + 1) = 0, 1, 0))
            as chances,
        list_transform(range(n_states * n_states), lambda item: if(
            -- From a state that leads to a withheld one, or in the open group to one that nobody leaves.
            list_bool_or(list_transform(range(n_states), lambda other:
                years[item - item % n_states + other + 1] > 0 and (
                    withheld[other + 1]
                    or (step = 1 and years[other * (n_states + 1) + 1] > 1e4)
                )
            )),
            cast('nan' as double), years[item + 1]
        )) as years
    from doublings
    where n_doublings = {{ n_doublings }}
),

expectancies as (
    select stratum_id, step, years as years_left
    from passages
    where step = 1

    union all

    select
        passages.stratum_id,
        passages.step,
        {{ lexiscube.plus_product('years[item + 1]', 'chances', 'years_left') }}
    from expectancies as older
    inner join passages on older.stratum_id = passages.stratum_id and older.step + 1 = passages.step
),

flaws as (
    select
        stratum_id,
        step,
        bool_or(bool_or(is_withheld)) over older as has_withheld,
        min(if(bool_or(person_years > 0 or is_withheld), null, age)) over older as unobserved_age
    from origins
    group by stratum_id, step, age
    window older as (partition by stratum_id order by step)
)

select
    {%- for column in strata %}
    origins.{{ column }},
    {%- endfor %}
    origins.age,
    origins.state as {{ state }},
    coalesce(targets.state, origins.state) as {{ to }},
    nullif(years_left[origins.position * origins.n_states + targets.position + 1], cast('nan' as double))
        as years,
    case
        when years is not null then null
        when origins.n_states > {{ max_states }} then 'more than {{ max_states }} states'
        when unobserved_age is not null then 'no exposure at age ' || unobserved_age
        when has_withheld then 'a withheld cell'
        else 'no deaths at age {{ ages[-1][0] }} and over in some state'
    end as reason
from origins
inner join flaws using (stratum_id, step)
left join expectancies using (stratum_id, step)
left join (from states where n_states <= {{ max_states }}) as targets using (stratum_id)
where origins.person_years > 0 or origins.is_withheld
{%- endmacro %}


{# The matrix whose `item`, counted from 0, is `term` plus that of `left` times `right`. #}
{% macro plus_product(term, left, right) -%}
    list_transform(range(n_states * n_states), lambda item:
        {{ term }} + list_sum(list_transform(range(n_states), lambda other: if(
            {{ left }}[item - item % n_states + other + 1] = 0, 0,
            {{ left }}[item - item % n_states + other + 1] * {{ right }}[other * n_states + item % n_states + 1]
        )))
    )
{%- endmacro %}
