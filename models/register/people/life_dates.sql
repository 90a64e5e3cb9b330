-- One row per date that an input gives in the life of a person whom it names by id.
-- They bound the births and deaths that are known only to the month or year.
{{ config(materialized='view') }}

{% for model, date, is_alive in [
    ('input_persons', 'death_date', 'false'),
    ('input_stays', 'start_date', 'true'),
    ('input_stays', 'end_date', "end_reason <> 'death'"),
    ('input_stays', 'death_date', 'false'),
    ('input_movements', 'date', "kind in ('entry', 'move', 'exit')"),
    ('input_deaths', 'date', 'false'),
    ('input_snapshots', 'death_date', 'false'),
] %}
select
    person_id,
    {{ date }} as date,
    {{ date }}_precision as date_precision,
    {{ is_alive }} as is_alive
from {{ ref(model) }}
where not is_rejected and {{ date }} is not null
union all
{% endfor %}
select person_id, date, null as date_precision, true as is_alive
from {{ ref('input_snapshots') }}
where not is_rejected
