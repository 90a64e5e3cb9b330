-- One row per movement that the snapshots imply and no input records.
with infants as (
    select person_id, min(row_id) as row_id
    from {{ ref('unlisted_infants') }}
    group by person_id
),

intervals as (
    select
        intervals.*,
        persons.birth_date,
        deaths.death_date,
        infants.row_id as bulletin_row_id,
        intervals.earlier_row_id is null
        and persons.birth_date >= intervals.earlier_date
        and coalesce(intervals.first_kind <> 'entry', true)
        and coalesce(intervals.later_row_id, infants.row_id) is not null as is_born_there,
        -- What the movements missed came after the last of them.
        greatest(
            {{ middle_day(
                'coalesce(intervals.last_date, intervals.earlier_date)', 'intervals.later_date'
            ) }},
            {{ add_days('intervals.last_date', 1) }}
        ) as middle_day
    from {{ ref('snapshot_intervals') }} as intervals
    inner join {{ ref('persons') }} as persons on intervals.person_id = persons.person_id
    left join {{ ref('deaths') }} as deaths on intervals.person_id = deaths.person_id
    left join infants on intervals.person_id = infants.person_id
),

implied as (
    -- The opening stock.
    select
        'snapshots' as source, spells.row_id, spells.person_id, spells.first_date as date,
        'entry' as kind, spells.first_date as snapshot_date,
        spells.building_id, spells.section, spells.x, spells.y
    from {{ ref('placed_spells') }} as spells
    inner join {{ ref('snapshot_dates') }} as snapshots on spells.first_date = snapshots.date
    where snapshots.number = 1

    union all

    -- Births. The later snapshot tells nothing of the first home of a child who has moved.
    select
        case when later_row_id is null then 'deaths' else 'snapshots' end as source,
        coalesce(later_row_id, bulletin_row_id) as row_id,
        person_id,
        birth_date as date,
        'entry' as kind,
        later_date as snapshot_date,
        {% for column in ['building_id', 'section', 'x', 'y'] %}
        case when first_kind is null then {{ column }} end as {{ column }}{{ ',' if not loop.last }}
        {% endfor %}
    from intervals
    where is_born_there

    union all

    -- Whoever is not where they were expected, and has not died.
    select
        case
            when coalesce(later_row_id, earlier_row_id) is null then 'movements' else 'snapshots'
        end as source,
        coalesce(later_row_id, earlier_row_id, last_row_id) as row_id,
        person_id,
        middle_day as date,
        case when later_row_id is null then 'exit' when is_expected then 'move' else 'entry' end
            as kind,
        later_date as snapshot_date,
        building_id, section, x, y
    from intervals
    where
        not is_settled_that_day
        and not (is_born_there and first_kind is null)
        and case
            when later_row_id is not null then is_elsewhere or not is_expected
            else is_expected and coalesce(death_date >= later_date, true)
        end
)

select implied.*
from implied
left join {{ ref('deaths') }} as deaths on implied.person_id = deaths.person_id
where coalesce(implied.date <= deaths.death_date, true)
