-- Each rule of the microdata, on every person and episode of every sample.
{{ config(meta={'reads': ['released.rules', 'released.samples']}) }}
{% set rules = study().released.rules %}
{% set public = study().released.samples | selectattr('access', 'eq', 'public')
    | map(attribute='name') | list %}
{% set is_public = 'sample_name in (%s)' % sql_texts([''] + public) %}
with episodes as (
    select episodes.*, samples.months
    from {{ ref('sample_episodes') }} as episodes
    inner join {{ planned('samples', {'name': 'text', 'months': 'int'}) }} as samples
        on episodes.sample_name = samples.name
),

faults as (
    select
        sample_name,
        case
            when
                greatest(
                    abs(birth_date - true_birth_date),
                    abs(start_date - true_start_date),
                    abs(end_date - true_end_date)
                ) > coalesce(16 * months, {{ rules.max_date_shift }})
                then 'a date is moved too far'
            when
                (birth_date <= start_date and start_date <= end_date) is not true
                or start_date < lag(end_date) over life
                then 'a life is out of order'
            when {{ is_public }} and area is not null then 'a public file has a place'
            when
                {{ is_public }}
                and (lag(end_reason) over life = 'exit' or parity = lag(parity) over life)
                then 'a public file shows a move or a return'
        end as fault
    from episodes
    window life as (partition by sample_name, person_number order by episode)

    union all

    select sample_name, 'a public file shows a rare combination' as fault
    from {{ ref('sample_members') }}
    where {{ is_public }} and coalesce(n_alike, 0) < {{ rules.min_people }} and len(codes) > 0
)

select distinct
    'The sample ' || sample_name || ' is not safe to release: ' || fault || '.' as message
from faults
where fault is not null
