-- One row per input row and place where it is seen to arrive in the register. A row arrives too
-- if a finding says why nothing of it is left, as with a repeat.
{{ config(materialized='view') }}
{% set stays = ref('stays') %}

select kind, row_id from {{ stays }}
where kind in ('persons', 'stays', 'movements')

union all

-- With no stays, movements or snapshots, a person has arrived only with a stay of their own.
select 'persons' as kind, row_id from {{ ref('persons') }}
where {{ not has_stays_from_birth() }}

union all

select source as kind, row_id from {{ ref('sequenced_movements') }}
where source = 'movements' and not is_arrival

union all

select 'snapshots' as kind, listings.row_id
from {{ ref('listings') }} as listings
semi join {{ stays }} as stays
    on
        listings.person_id = stays.person_id
        and listings.date between stays.start_date and coalesce(stays.end_date, {{ never() }})
where {{ study().inputs.snapshots is mapping }}

union all

select 'births' as kind, parents.row_id
from {{ ref('birth_parents') }} as parents
semi join {{ ref('deliveries') }} as deliveries
    on parents.person_id = deliveries.person_id and parents.date = deliveries.date

union all

select 'deaths' as kind, records.row_id
from {{ ref('death_records') }} as records
semi join {{ ref('deaths') }} as deaths on records.person_id = deaths.person_id
where records.is_bulletin

{% for kind, model in [
    ('census_records', 'census_members'), ('buildings', 'buildings'), ('sections', 'sections'),
    ('events', 'own_events'),
] %}
union all

select '{{ kind }}' as kind, row_id from {{ ref(model) }}
{% endfor %}

{% for subject in ['person', 'stay', 'snapshot', 'movement', 'birth', 'event', 'place', 'link'] %}
union all

select kind, row_id from {{ ref(subject ~ '_findings') }}
where rule in (
    'repeated', 'same_start', 'after_death', 'half_of_move', 'before_first_snapshot',
    'before_expiry', 'no_live_birth', 'unknown_person', 'not_in_register',
    'unlinked', 'unlinked_mother', 'unlinked_father'
)
{% endfor %}

union all

-- A census also counts people who were never in the register.
select 'census_records' as kind, links.row_id
from {{ ref('links') }} as links
semi join {{ ref('censuses') }} as censuses on links.source = censuses.census
where links.person_id is null
