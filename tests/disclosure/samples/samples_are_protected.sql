-- Each rule of the microdata, on every episode of every sample.
{% set rules = study().released.rules %}
with episodes as (
    select
        episodes.*,
        members.n_alike,
        samples.access = 'public' as is_public,
        greatest(
            abs(episodes.birth_date - spells.birth_date),
            abs(episodes.start_date - spells.start_date),
            abs(episodes.end_date - spells.end_date)
        ) as largest_shift,
        lag(episodes.end_date) over life as previous_end_date,
        lag(episodes.end_reason) over life as previous_end_reason,
        lag(episodes.parity) over life as previous_parity
    from {{ ref('sample_episodes') }} as episodes
    inner join {{ planned('samples', {'name': 'text', 'access': 'text'}) }} as samples
        on episodes.sample_name = samples.name
    inner join {{ ref('sample_members') }} as members
        on
            episodes.sample_name = members.sample_name
            and episodes.person_number = members.person_number
    inner join {{ ref('sample_spells') }} as spells
        on
            members.sample_name = spells.sample_name
            and members.person_id = spells.person_id
            and episodes.episode = spells.episode
    window life as (
        partition by episodes.sample_name, episodes.person_number order by episodes.episode
    )
),

faults as (
    select
        sample_name,
        case
            when largest_shift > {{ rules.max_date_shift }} then 'a date is moved too far'
            when
                (birth_date <= start_date and start_date <= end_date) is not true
                or start_date < previous_end_date
                then 'a life is out of order'
            when is_public and area is not null then 'a public file has a place'
            when is_public and (previous_end_reason = 'exit' or parity = previous_parity)
                then 'a public file shows a move or a return'
            when is_public and len(codes) > 0 and n_alike < {{ rules.min_people }}
                then 'a public file shows a rare combination'
        end as fault
    from episodes
)

select distinct
    'The sample ' || sample_name || ' is not safe to release: ' || fault || '.' as message
from faults
where fault is not null
