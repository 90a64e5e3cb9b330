-- One row per input. Rows rejected are counted from quality.issues, and rows used where they arrive
-- in the register, so the two add up only if no row is lost and every rejection is reported.
{% set arrivals = ref('arrivals') %}
{% set traced = [
    'persons', 'stays', 'snapshots', 'movements', 'births', 'deaths', 'buildings', 'sections',
    'census_records', 'events',
] %}
with sources as (
    select cast(null as string) as input
    where false
    {% for source in study().sources %}
    union all
    select {{ sql_text(source.name) }} as input
    {% endfor %}
),

later_rejections as (
    select '' as kind, 0 as row_id
    where false
    {% for subject in finding_subjects() %}
    union
    select kind, row_id from {{ ref(subject ~ '_findings') }}
    where action = 'rejected'
    {% endfor %}
),

readings as (
    select input, count(*) as n_read
    from {{ ref('input_rows') }}
    group by input
),

arrived_rows as (
    select input, kind, row_id, is_rejected
    from {{ ref('input_rows') }}
    where kind not in ({{ sql_texts(traced) }})

    {% if study().parts.register %}
    union all

    select given.input, given.kind, given.row_id, given.is_rejected
    from {{ ref('input_rows') }} as given
    semi join {{ arrivals }} as arrivals
        on given.kind = arrivals.kind and given.row_id = arrivals.row_id
    where given.kind in ({{ sql_texts(traced) }})
    {% endif %}
),

uses as (
    select given.input, count(*) as n_used
    from arrived_rows as given
    anti join later_rejections as rejections
        on given.kind = rejections.kind and given.row_id = rejections.row_id
    where not given.is_rejected
    group by given.input
),

reports as (
    select
        input,
        count(distinct row(file, line)) filter (where action = 'rejected') as n_rejected,
        count(distinct row(file, line)) filter (where action = 'repaired') as n_repaired
    from {{ ref('issues') }}
    group by input
)

select
    sources.input,
    coalesce(readings.n_read, 0) as n_read,
    coalesce(uses.n_used, 0) as n_used,
    coalesce(reports.n_rejected, 0) as n_rejected,
    coalesce(reports.n_repaired, 0) as n_repaired
from sources
left join readings on sources.input = readings.input
left join uses on sources.input = uses.input
left join reports on sources.input = reports.input
