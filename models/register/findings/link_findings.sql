-- One row per bulletin or census record whose person is unknown, not linked, or counted twice.

select
    'deaths' as kind,
    given.row_id,
    given.person_id,
    'unknown_person' as rule,
    {{ unknown_person_action() }} as action,
    given.person_id || ' is not among the persons' as detail
from {{ ref('input_deaths') }} as given
inner join {{ ref('links') }} as links on given.row_id = links.row_id and links.source = 'deaths'
where given.person_id is not null and links.person_id is null

union all

-- No rejection, since the record may be sound; but its event is lost.
select
    case when source = 'deaths' then 'deaths' else 'births' end as kind,
    row_id,
    null as person_id,
    case when source = 'deaths' then 'unlinked' else 'unlinked_' || substr(source, 8) end as rule,
    'kept' as action,
    case
        when source = 'deaths' then 'fits nobody in the register, so this cause or death is lost'
        else 'the ' || substr(source, 8) || ' fits nobody in the register, and loses this delivery'
    end as detail
from {{ ref('links') }} as links
where
    links.person_id is null
    and (
        (source = 'deaths' and row_id in (
            select given.row_id from {{ ref('input_deaths') }} as given
            where given.person_id is null
        ))
        {% for parent in ['mother', 'father'] %}
        or (source = 'births.{{ parent }}' and row_id in (
            select given.row_id from {{ ref('input_births') }} as given
            where given.{{ parent }}_id is null
        ))
        {% endfor %}
    )

union all

-- A census also counts people who were never in the register, so these are no rejections.
select
    'census_records' as kind,
    given.row_id,
    coalesce(links.person_id, given.person_id) as person_id,
    case when links.person_id is null then 'not_in_register' else 'repeated' end as rule,
    case when links.person_id is null then 'kept' else 'repaired' end as action,
    case
        when links.person_id is null then given.person_id || ' is not among the persons'
        else links.person_id || ' is counted again, and another record stands'
    end as detail
from {{ ref('input_census_records') }} as given
inner join {{ ref('links') }} as links on given.row_id = links.row_id and given.input = links.source
left join {{ ref('census_members') }} as members on given.row_id = members.row_id
where members.row_id is null and coalesce(links.person_id, given.person_id) is not null
