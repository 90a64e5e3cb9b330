-- One row per finding about a row of a snapshot.
with expiries as (
    select person_id, end_date, next_date from {{ ref('movement_stays') }}
    where next_kind = 'expiry'
),

verdicts as (
    select
        listings.row_id,
        listings.person_id,
        listings.date,
        persons.sex,
        persons.birth_date,
        deaths.death_date,
        case
            when listings.date < persons.birth_date then 'before_birth'
            when listings.date > deaths.death_date then 'after_death'
            when
                listings.sex not in (persons.sex, 'unknown')
                or (
                    listings.birth_date <> persons.birth_date
                    and not {{ may_be('listings.birth_date', 'persons.birth_date') }}
                )
                then 'conflicting_person'
        end as rule
    from {{ ref('listings') }} as listings
    inner join {{ ref('persons') }} as persons on listings.person_id = persons.person_id
    left join {{ ref('deaths') }} as deaths on listings.person_id = deaths.person_id
)

select
    'snapshots' as kind,
    row_id,
    person_id,
    rule,
    case when rule = 'before_birth' then 'rejected' else 'repaired' end as action,
    case rule
        when 'before_birth' then 'listed on ' || date || ', before the birth on ' || birth_date
        when 'after_death' then 'listed on ' || date || ', after the death on ' || death_date
        else person_id || ' differs elsewhere: taken as ' || sex || ', born on ' || birth_date
    end as detail
from verdicts
where rule is not null

union all

select
    'snapshots' as kind,
    row_id,
    person_id,
    'repeated' as rule,
    'repaired' as action,
    person_id || ' is listed again on ' || date || ', and counts once' as detail
from {{ ref('repeated_listings') }}

union all

select
    'snapshots' as kind,
    listings.row_id,
    listings.person_id,
    'before_expiry' as rule,
    'repaired' as action,
    'still listed on ' || listings.date || ', but taken to have left on ' || expiries.end_date
        as detail
from {{ ref('listings') }} as listings
inner join expiries on listings.person_id = expiries.person_id
where listings.date > expiries.end_date and listings.date <= expiries.next_date

union all

-- With no movements input, every movement is implied: that is the method, and no repair.
select
    implied.source as kind,
    implied.row_id,
    implied.person_id,
    'missed_movement' as rule,
    'repaired' as action,
    'the snapshot of ' || implied.snapshot_date || ' shows an unrecorded ' || implied.kind
    || ', imputed on ' || implied.date as detail
from {{ ref('snapshot_movements') }} as implied
inner join {{ ref('snapshot_dates') }} as snapshots on implied.snapshot_date = snapshots.date
where snapshots.number > 1 and {{ study().inputs.movements is mapping }}

union all

select
    'deaths' as kind,
    row_id,
    person_id,
    'unlisted_infant' as rule,
    'repaired' as action,
    'born on ' || birth_date || ' and in no snapshot: taken from this bulletin' as detail
from {{ ref('unlisted_infants') }}
