-- A misspelt name would give a cube with no events, or with no time since them.
with asked as (
    select cast(null as string) as cube, cast(null as string) as event
    where false
    {% for cube in study().cube_plans %}
    {% for event in cube.own_events %}
    union
    select {{ sql_text(cube.name) }} as cube, {{ sql_text(event) }} as event
    {% endfor %}
    {% endfor %}
),

recorded as (
    select distinct event from {{ ref('input_events') }}
    where event is not null
),

known as (
    select event from recorded
    union
    select unnest(['birth', 'born', 'death', 'entry', 'exit', 'change']) as event
)

select
    asked.cube || ': no row of inputs.events has the event ' || asked.event || '. Did you mean '
    || first(
        known.event order by jaro_winkler_similarity(asked.event, known.event) desc, known.event
    )
    || '? The events are: ' || array_to_string(list(known.event order by known.event)[:30], ', ')
    || '.' as message
from asked
cross join known
where asked.event not in (select recorded.event from recorded)
group by asked.cube, asked.event
