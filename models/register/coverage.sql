-- One row per measure of coverage and what it is measured on, with its threshold.
{{ config(schema='quality') }}
{% set first_day, last_day = window_date('start'), window_date('end') %}

with resident_events as (
    select person_id, event, date from {{ ref('events') }}
    where population = 'residents' and event in ('birth', 'death')
),

bulletins as (
    select source, person_id, 'birth' as event, date
    from {{ ref('birth_parents') }}
    where fault is null and n_live_born > 0

    union all

    select 'deaths' as source, records.person_id, 'death' as event, deaths.death_date as date
    from {{ ref('death_records') }} as records
    inner join {{ ref('deaths') }} as deaths on records.person_id = deaths.person_id
    where records.is_bulletin and not records.is_before_birth
),

shares as (
    select 'share_linked' as measure, source as subject, count(person_id) / count(*) as share
    from {{ ref('links') }}
    group by source

    union all

    select
        'share_in_stay' as measure,
        bulletins.source as subject,
        count(resident_events.person_id) / count(*) as share
    from bulletins
    left join resident_events
        on
            bulletins.person_id = resident_events.person_id
            and bulletins.event = resident_events.event
            and bulletins.date = resident_events.date
    where bulletins.date between {{ first_day }} and {{ last_day }}
    group by bulletins.source

    union all

    select
        'share_placed' as measure,
        population as subject,
        sum(case when x + y is null then 0 else end_tick - start_tick end)
        / sum(end_tick - start_tick) as share
    from {{ ref('episodes') }}
    where population = 'residents' and {{ study().has_coordinates or false }}
    group by population
    having sum(end_tick - start_tick) > 0
),

thresholds as (
    {% for measure in ['share_linked', 'share_in_stay', 'share_placed'] %}
    {% set threshold = study().coverage.get('min_' ~ measure) %}
    select
        '{{ measure }}' as measure,
        cast({{ 0.9 if threshold is none else threshold }} as double) as threshold,
        {{ threshold is not none }} as is_required
    {{ 'union all' if not loop.last }}
    {% endfor %}
)

select
    shares.measure,
    shares.subject,
    shares.share,
    thresholds.threshold,
    thresholds.is_required
from shares
inner join thresholds on shares.measure = thresholds.measure
