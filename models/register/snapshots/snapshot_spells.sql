-- One row per run of consecutive snapshots that say the same of a person's home and covariates.
{% set columns = ['building_id', 'x', 'y', 'section', 'household_id'] + covariates('snapshots') %}

-- Most people say the same year after year. Grouping first spares a sort of every row.
with states as (
    select
        listings.person_id,
        {% for column in columns %}
        listings.{{ column }},
        {% endfor %}
        min_by(listings.row_id, listings.date) as row_id,
        min(listings.date) as first_date,
        max(listings.date) as last_date,
        count(*) = max(snapshots.number) - min(snapshots.number) + 1 as is_one_run
    from {{ ref('listings') }} as listings
    inner join {{ ref('snapshot_dates') }} as snapshots on listings.date = snapshots.date
    inner join {{ ref('persons') }} as persons on listings.person_id = persons.person_id
    where listings.date >= persons.birth_date
    group by all
),

-- Those who come back to a state. Along a run, the snapshot's number less the row's is constant.
returners as (
    select
        listings.*,
        snapshots.number - row_number() over (
            partition by states.row_id order by listings.date
        ) as run
    from {{ ref('listings') }} as listings
    inner join states
        on
            listings.person_id = states.person_id
            and listings.date >= states.first_date
            {% for column in columns %}
            and listings.{{ column }} is not distinct from states.{{ column }}
            {% endfor %}
    inner join {{ ref('snapshot_dates') }} as snapshots on listings.date = snapshots.date
    where not states.is_one_run
)

select person_id, {{ columns | join(', ') }}, row_id, first_date, last_date
from states
where is_one_run

union all

select
    person_id,
    {{ columns | join(', ') }},
    min_by(row_id, date) as row_id,
    min(date) as first_date,
    max(date) as last_date
from returners
group by person_id, {{ columns | join(', ') }}, run
