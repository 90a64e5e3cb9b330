{# The order of what happens on one day. `step` is a column that holds one of these words. #}
{% macro day_order(step) -%}
    case {{ step }}
        when 'own' then 2 when 'birth' then 3 when 'death' then 4 when 'exit' then 5
        when 'change' then 6 when 'entry' then 1 when 'move' then 1 when 'born' then 0
    end
{%- endmacro %}


{# A number that sorts a life's events: by day, by their order on it, and by turn among events of
   one kind. #}
{% macro moment(date, order, turn=0) -%}
    (
        (cast({{ lexiscube.days_between(lexiscube.always(), date) }} as bigint) * 10 + {{ order }}) * 1000000
        + {{ turn }}
    )
{%- endmacro %}


{# A moment after every turn at an event's place in its day, and before the next place. #}
{% macro after_every_turn(moment) -%}
    ({{ moment }} + 500000)
{%- endmacro %}


{# One row per person and event of a kind, whenever and wherever it took place: person_id, date,
   step and turn. Births that are known only from a parity have no date. #}
{% macro occurrences(event) -%}
    {%- if event == 'birth' %}
    select person_id, date, 'birth' as step, 0 as turn from {{ ref('lexiscube', 'deliveries') }}
    union all
    select person_id, null as date, 'birth' as step, 0 as turn
    from {{ ref('lexiscube', 'starting_parities') }}
    where n_unrecorded > 0
    {%- elif event == 'entry' %}
    select person_id, start_date as date, 'entry' as step, 0 as turn
    from {{ ref('lexiscube', 'stays') }}
    where
        not is_arrival_by_move
        and start_date not in (birth_date, {{ lexiscube.window_date('start') }})
        -- Those in the first snapshot came at an unknown time.
        and coalesce(start_date > (select min(date) from {{ ref('lexiscube', 'snapshot_dates') }}), true)
    {%- elif event in ('exit', 'death') %}
    select person_id, end_date as date, end_reason as step, 0 as turn
    from {{ ref('lexiscube', 'stays') }}
    where end_reason = '{{ event }}'
    {%- else %}
    select person_id, date, 'own' as step, turn from {{ ref('lexiscube', 'own_events') }}
    where event = {{ lexiscube.sql_text(event) }} and fault is null
    {%- endif %}
{%- endmacro %}


{# The same for the changes of one dimension. `states` names a CTE of stays or of history spells:
   person_id, start_date, state, and is_step where the row carries on the one before it. A first
   value that is given outside the follow-up says how things stood, and not that they changed. #}
{% macro changes_among(states, step) -%}
    select steps.person_id, steps.start_date as date, '{{ step }}' as step, 0 as turn
    from (
        select *, lag(state) over (partition by person_id order by start_date) as previous_state
        from {{ states }}
    ) as steps
    left join {{ ref('lexiscube', 'followed_stays') }} as followed
        on
            steps.person_id = followed.person_id
            and followed.population = 'residents'
            and steps.start_date between followed.start_date and followed.last_event_date
            {%- if step == 'change' %}
            and steps.start_tick < followed.end_tick
            {%- endif %}
    where
        steps.is_step
        and steps.state <> steps.previous_state
        and (steps.previous_state <> 'unknown' or followed.person_id is not null)
{%- endmacro %}
