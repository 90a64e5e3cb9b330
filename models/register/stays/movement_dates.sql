-- One row per movement known to the month or year, with the day that it is taken to have: the
-- nearest to the middle that does not contradict the person's other dates.
with movements as (
    select
        given.row_id,
        given.person_id,
        given.date,
        given.date_precision,
        given.kind,
        given.kind in ('entry', 'move') as is_arrival
    from {{ ref('input_movements') }} as given
    where
        not given.is_rejected
        and given.person_id in (
            select coarse.person_id from {{ ref('input_movements') }} as coarse
            where coarse.date_precision is not null
        )
),

neighbours as (
    select
        movements.*,
        -- Nobody moves or leaves before entering, nor moves after leaving.
        case
            when
                kind <> 'entry'
                and not coalesce(lag(is_arrival) over life, false)
                and lead(kind) over life = 'entry'
                and lead(date_precision) over life is null
                then lead(date) over life
        end as entry_date,
        case
            when
                is_arrival
                and not lag(is_arrival) over life
                and lag(date_precision) over life is null
                and (kind = 'move' or not coalesce(lag(is_arrival, 2) over life, false))
                then lag(date) over life
        end as exit_date
    from movements
    window life as (partition by person_id order by date, is_arrival desc, kind, date_precision)
)

select
    neighbours.row_id,
    case
        when neighbours.kind = 'death' and {{ may_be('neighbours.date', 'deaths.death_date') }}
            then deaths.death_date
        else {{ nearest_day(
            'neighbours.date',
            not_before=['persons.birth_date', 'neighbours.entry_date'],
            not_after=['deaths.death_date', 'neighbours.exit_date'],
        ) }}
    end as date
from neighbours
inner join {{ ref('persons') }} as persons on neighbours.person_id = persons.person_id
left join {{ ref('deaths') }} as deaths on neighbours.person_id = deaths.person_id
where neighbours.date_precision is not null
