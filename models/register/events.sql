-- One row per population and delivery or death that falls in its follow-up.
select
    episodes.population,
    episodes.person_id,
    episodes.end_reason as event,
    episodes.end_date as date,
    case when episodes.end_reason = 'birth' then episodes.n_live_born else 1 end as n_events,
    -- People die once: mending the date of a death must not draw its noise again.
    case
        when episodes.end_reason = 'death' then 'd:' else 'b:' || cast(episodes.end_date as string)
    end as occasion,
    episodes.sex,
    episodes.weight,
    {{ age_at('episodes.end_tick', 'episodes.cohort', 'episodes.birthday') }} as age,
    cast(year(episodes.end_date) as int) as period,
    episodes.cohort,
    episodes.parity,
    case when episodes.end_reason = 'death' then coalesce(causes.cause, 'unknown') end as cause,
    case when episodes.end_reason = 'death' then coalesce(causes.cause_group, 'unknown') end
        as cause_group,
    case when episodes.end_reason = 'death' then causes.code end as icd_code,
    episodes.section,
    episodes.x,
    episodes.y
    {{ covariate_list('stays', 'episodes.COLUMN') }}
from {{ ref('episodes') }} as episodes
left join {{ ref('deaths') }} as deaths on episodes.person_id = deaths.person_id
left join {{ ref('icd_causes') }} as causes on deaths.icd_code = causes.icd_code
where episodes.end_reason in ('birth', 'death')
