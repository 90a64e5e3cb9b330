-- One row per source and person whose id a census record or death bulletin gives.
-- Linkage gives those persons no second record.
select distinct
    records.source,
    persons.identity_key as person_key
from {{ ref('link_records') }} as records
inner join {{ ref('link_identities') }} as persons on records.person_id = persons.person_id
where records.is_one_to_one and {{ has_records_to_link() }}
