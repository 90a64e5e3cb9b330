-- One row per death bulletin or census record that names an unknown person, or one counted twice.

select
    'deaths' as kind,
    given.row_id,
    given.person_id,
    'unknown_person' as rule,
    'rejected' as action,
    given.person_id || ' is not among the persons' as detail
from {{ ref('input_deaths') }} as given
inner join {{ ref('links') }} as links on given.row_id = links.row_id and links.source = 'deaths'
where given.person_id is not null and links.person_id is null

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
