-- One row per finding about a movement.

select
    'movements' as kind,
    row_id,
    person_id,
    fault as rule,
    case fault
        when 'unknown_person' then {{ unknown_person_action() }}
        when 'before_birth' then 'rejected'
        when 'before_first_snapshot' then 'kept'
        else 'repaired'
    end as action,
    case fault
        when 'unknown_person' then person_id || ' is not among the persons, or has no birth date'
        when 'before_birth' then date || ' is before the birth of ' || person_id
        when 'after_death' then 'the movement of ' || date || ' is after the death: dropped'
        when 'before_first_snapshot' then date || ' is before the opening stock: no effect'
        when 'repeated' then 'the movement of ' || date || ' is repeated, and counts once'
    end as detail
from {{ ref('screened_movements') }}
where fault is not null

union all

select
    'movements' as kind,
    screened.row_id,
    screened.person_id,
    'half_of_move' as rule,
    'repaired' as action,
    'the removal of ' || screened.date || ' is the other half of a move, and closes nothing'
        as detail
from {{ ref('screened_movements') }} as screened
inner join {{ ref('transfer_exits') }} as transfers on screened.row_id = transfers.row_id

union all

select
    'movements' as kind,
    row_id,
    person_id,
    case
        when was_resident then 'entry_while_resident'
        when is_arrival then 'move_while_away'
        else 'removal_while_away'
    end as rule,
    case when sequenced.kind = 'death' then 'kept' else 'repaired' end as action,
    case
        when was_resident then 'already resident on ' || date || ': taken as a move'
        when is_arrival then 'not resident on ' || date || ': taken as an entry'
        else 'not resident on ' || date || ': closes nothing'
    end as detail
from {{ ref('sequenced_movements') }} as sequenced
where source = 'movements' and (sequenced.kind = 'entry') = was_resident

union all

select
    'movements' as kind,
    next_row_id as row_id,
    person_id,
    'expiry' as rule,
    'repaired' as action,
    'left at an unknown time: the exit is imputed on ' || end_date as detail
from {{ ref('movement_stays') }}
where next_kind = 'expiry'
