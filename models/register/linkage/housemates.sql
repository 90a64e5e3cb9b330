-- One row per record still unlinked and free person who, about its date, lived with someone linked
-- from the same dwelling or birth bulletin.
{% set records, identities = ref('link_records'), ref('link_identities') %}
{% set has_work = has_records_to_link() %}

with found as not materialized (
    {% for stage in ['exact_links', 'probabilistic_links'] %}
        select
            source,
            record_key,
            person_key
        from {{ ref(stage) }}
        {{ 'union all' if not loop.last }}
    {% endfor %}
),

members as not materialized (
    select
        source,
        record_key,
        date,
        person_id,
        needs_linking,
        case
            when source in ('births.mother', 'births.father') then 'bulletin ' || row_id
            when source not in ('deaths', 'events')
                then source || ' ' || coalesce(household_id, address || ' ' || postcode)
        end as household
    from {{ records }}
    where {{ has_work }}
),

seekers as materialized (
    select members.* from members
    anti join found on members.record_key = found.record_key
    where members.needs_linking
),

anchors as materialized (
    select distinct
        members.household,
        members.date,
        coalesce(members.person_id, persons.person_id) as person_id
    from members
    semi join seekers on members.household = seekers.household
    left join found on members.record_key = found.record_key
    left join {{ identities }} as persons on found.person_key = persons.identity_key
    where coalesce(members.person_id, persons.person_id) is not null
),

arrivals as not materialized (
    select * from {{ ref('home_arrivals') }}
    where {{ has_work }}
),

anchor_homes as (
    select arrivals.home from arrivals semi join anchors on arrivals.person_id = anchors.person_id
),

neighbours as (
    select arrivals.person_id
    from arrivals semi join anchor_homes on arrivals.home = anchor_homes.home
),

spells as materialized (
    select
        arrivals.person_id,
        arrivals.home,
        -- People register a move late, and a census finds them before they do.
        arrivals.date - 366 as first_date,
        min(arrivals.date) over (
            partition by arrivals.person_id order by arrivals.date
            range between interval 1 day following and unbounded following
        ) + 366 as last_date
    from arrivals
    semi join neighbours on arrivals.person_id = neighbours.person_id

    union all

    select
        person_id,
        address || ' ' || coalesce(postcode, '') as home,
        null as first_date,
        null as last_date
    from {{ identities }}
    where source is null and address in (
        select persons.address
        from {{ identities }} as persons semi join anchors on persons.person_id = anchors.person_id
    )
),

-- Living in one institution, or at one filler address, says little.
crowded_homes as (
    select home from spells
    group by home
    having count(distinct person_id) > 200
),

crowded_households as (
    select household from seekers
    group by household
    having count(*) > 200
),

household_homes as materialized (
    select distinct
        anchors.household,
        spells.home
    from anchors
    anti join crowded_households on anchors.household = crowded_households.household
    inner join spells on anchors.person_id = spells.person_id
    anti join crowded_homes on spells.home = crowded_homes.home
    where
        anchors.date between coalesce(spells.first_date, anchors.date)
        and coalesce(spells.last_date, anchors.date)
),

pairs as (
    select distinct
        seekers.source,
        seekers.record_key,
        spells.person_id
    from seekers
    inner join household_homes on seekers.household = household_homes.household
    inner join spells on household_homes.home = spells.home
    where
        seekers.date between coalesce(spells.first_date, seekers.date)
        and coalesce(spells.last_date, seekers.date)
)

select
    pairs.record_key,
    persons.identity_key as person_key
from pairs
inner join {{ identities }} as persons on pairs.person_id = persons.person_id
anti join {{ ref('persons_given_by_id') }} as given
    on pairs.source = given.source and persons.identity_key = given.person_key
anti join found
    on
        pairs.source = found.source
        and persons.identity_key = found.person_key
        and {{ is_one_to_one('found.source') }}
