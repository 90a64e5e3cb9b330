-- One row per person and time over which the covariates that have a history hold. With no such
-- covariate there are no rows. A change falls at 12:00, after all else on its day.
{% set histories = study().histories or [] %}
{% set given, censuses, stays = ref('input_histories'), ref('census_members'), ref('stays') %}
{% set date = nearest_day('given.date', ['persons.birth_date']) %}

with
{% if covariates('histories') %}
given_rows as (
    select
        {% for column in histories %}
        {{ 'given.' ~ column if column in covariates('histories') else 'cast(null as string)' }}
            as {{ column }},
        {% endfor %}
        given.person_id,
        {{ date }} as date,
        2 as precedence
    from {{ given }} as given
    inner join {{ ref('persons') }} as persons on given.person_id = persons.person_id
    where not given.is_rejected and {{ date }} >= persons.birth_date
),
{% endif %}

statements as (
    select
        {% for column in histories %}
        {{ column if column in covariates('persons') else 'cast(null as string)' }} as {{ column }},
        {% endfor %}
        person_id,
        {{ always() }} as date,
        0 as precedence
    from {{ ref('persons') }}
    where {{ histories | length > 0 }}

    {% if histories | select('in', member_covariates()) | list %}
    union all

    -- A census takes effect on its eve, so that whoever is followed from it starts with its values.
    select
        {% for column in histories %}
        {{ column if column in member_covariates() else 'null' }} as {{ column }},
        {% endfor %}
        person_id,
        {{ add_days('census_date', -1) }} as date,
        1 as precedence
    from {{ censuses }}
    {% endif %}

    {% if covariates('histories') %}
    union all

    select * from given_rows

    union all

    -- A first value that is dated on an arrival, or on the window's first day, holds from its start.
    select
        {% for column in histories %}
        {{ column }},
        {% endfor %}
        person_id,
        {{ add_days('date', -1) }} as date,
        -1 as precedence
    from given_rows
    where
        date = {{ window_date('start') }}
        or exists (
            select 1 from {{ stays }} as stays
            where
                stays.person_id = given_rows.person_id
                and stays.start_date = given_rows.date
                and not stays.is_arrival_by_move
        )
    {% endif %}
),

-- Of two values on one day, a history's beats a census's, and then the last in the alphabet stands.
days as (
    select
        {% for column in histories %}
        substr(max(cast(precedence as string) || {{ column }}) filter (where precedence >= 0), 2)
            as {{ column }},
        max({{ column }}) filter (where precedence < 0) as opening_{{ column }},
        {% endfor %}
        person_id,
        date
    from statements
    where date <= {{ window_date('end') }}
    group by person_id, date
),

states as (
    select
        {% for column in histories %}
        coalesce(
            {{ latest_known(column) }} over life, {{ latest_known('opening_' ~ column) }} over life
        ) as {{ column }},
        {% endfor %}
        person_id,
        date
    from days
    window life as (partition by person_id order by date rows unbounded preceding)
),

changes as (
    select * from states
    qualify
        {% for column in histories %}
        {{ column }} is distinct from lag({{ column }}) over (partition by person_id order by date) or
        {% endfor %}
        row_number() over (partition by person_id order by date) = 1
),

spells as (
    select *, lead(date) over (partition by person_id order by date) as next_date from changes
)

select
    person_id,
    date as start_date,
    coalesce(next_date, {{ never() }}) as end_date,
    {% for column in histories %}
    {{ column }},
    {% endfor %}
    case when date = {{ always() }} then 0 else {{ tick('date', 1) }} end as start_tick,
    coalesce({{ tick('next_date', 1) }}, {{ last_tick() }}) as end_tick
from spells
