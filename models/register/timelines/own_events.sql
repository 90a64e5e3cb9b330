-- One row per row of the events input whose person is found, with the fault, if any, that sets it
-- aside. `turn` numbers a person's events of one kind on one day.
{% set details = covariates('events') | reject('eq', 'cov_event') | list %}

with dated_events as (
    select
        given.row_id,
        given.record_id,
        links.person_id,
        given.event,
        {{ nearest_day('given.date', ['persons.birth_date'], ['deaths.death_date']) }} as date,
        given.date_precision,
        {% for column in details %}
        given.{{ column }},
        {% endfor %}
        persons.birth_date,
        deaths.death_date
    from {{ ref('input_events') }} as given
    inner join {{ ref('links') }} as links
        on given.row_id = links.row_id and links.source = 'events'
    inner join {{ ref('persons') }} as persons on links.person_id = persons.person_id
    left join {{ ref('deaths') }} as deaths on links.person_id = deaths.person_id
),

-- Rows that say the same are one event, unless their date is too coarse to tell.
ranked_events as (
    select
        dated_events.*,
        cast(dense_rank() over same_day - 1 as int) as turn,
        case
            when date_precision is null then row_number() over same_day > rank() over same_day
        end as is_repeated
    from dated_events
    window same_day as (
        partition by person_id, event, date
        order by
            {% for column in details %}
            {{ column }} nulls last,
            {% endfor %}
            record_id nulls last,
            case when date_precision is not null then row_id end nulls first
    )
)

select
    row_id,
    person_id,
    event,
    date,
    date_precision,
    turn,
    {% for column in details %}
    {{ column }},
    {% endfor %}
    case
        when date < birth_date then 'before_birth'
        when is_repeated then 'repeated'
        when date > death_date then 'after_death'
    end as fault
from ranked_events
