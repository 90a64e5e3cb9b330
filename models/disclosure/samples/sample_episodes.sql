-- One row per sample, person and episode, as it leaves the office: new numbers and moved dates.
-- Each date has a shift of its own. The days on which all follow-up opens and closes stay put:
-- everyone knows them, so moving them would only show a shift.
{% set shift = study().released.rules.max_date_shift %}
with spells as (
    select
        spells.*,
        members.unit_id,
        members.unit_number,
        members.person_number,
        members.weight,
        members.codes,
        samples.opening_date
    from {{ ref('sample_spells') }} as spells
    inner join {{ ref('sample_members') }} as members
        on spells.sample_name = members.sample_name and spells.person_id = members.person_id
    inner join {{ planned('samples', {'name': 'text', 'opening_date': 'date'}) }} as samples
        on spells.sample_name = samples.name
),

true_dates as (
    select distinct
        sample_name,
        person_number,
        unit_id,
        opening_date,
        unnest([
            birth_date,
            case when not is_from_opening then start_date end,
            case when not is_to_closing then end_date end
        ]) as true_date
    from spells
),

-- No date crosses the opening or the closing day.
reaches as (
    select
        *,
        greatest(true_date - {{ shift }}, case when true_date >= opening_date then opening_date end)
            as earliest,
        least(
            true_date + {{ shift }},
            case when true_date < opening_date then opening_date - 1 end,
            {{ window_date('end') }}
        ) as latest
    from true_dates
    where true_date is not null
),

-- The draw belongs to the unit and the day, so a birth moves alike for the child and the parents
-- of one dwelling. Sorting the moved dates keeps a life in order, and each within its reach.
lives as (
    select
        sample_name,
        person_number,
        list_sort(list(true_date)) as true_dates,
        list_sort(list(earliest + cast(floor(
            (latest - earliest + 1)
            * {{ secret_draw("'shift:' || cast(true_date as text) || unit_id") }}
        ) as int))) as moved_dates
    from reaches
    group by sample_name, person_number
)

select
    spells.sample_name,
    spells.unit_number as dwelling_number,
    spells.person_number,
    spells.episode,
    spells.codes,
    spells.area,
    lives.moved_dates[list_position(lives.true_dates, spells.birth_date)] as birth_date,
    case
        when spells.is_from_opening then spells.start_date
        else lives.moved_dates[list_position(lives.true_dates, spells.start_date)]
    end as start_date,
    case
        when spells.is_to_closing then spells.end_date
        else lives.moved_dates[list_position(lives.true_dates, spells.end_date)]
    end as end_date,
    spells.end_reason,
    spells.parity,
    spells.n_live_born,
    spells.weight
from spells
inner join lives
    on spells.sample_name = lives.sample_name and spells.person_number = lives.person_number
