-- One row per input. Rows rejected are counted from quality.issues, and rows used from the models
-- that judge them, so the two add up only if every rejection is reported.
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
    select
        given.input,
        count(*) as n_read,
        count(*) filter (where not given.is_rejected and rejections.row_id is null) as n_used
    from {{ ref('input_rows') }} as given
    left join later_rejections as rejections
        on given.kind = rejections.kind and given.row_id = rejections.row_id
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
    coalesce(readings.n_used, 0) as n_used,
    coalesce(reports.n_rejected, 0) as n_rejected,
    coalesce(reports.n_repaired, 0) as n_repaired
from sources
left join readings on sources.input = readings.input
left join reports on sources.input = reports.input
