-- One row per census record or death bulletin that gives a person_id, while others need linking.
-- Linkage gives those persons no second record.
select
    records.source,
    persons.identity_key as person_key
from {{ ref('link_records') }} as records
inner join {{ ref('link_identities') }} as persons on records.person_id = persons.person_id
where records.is_one_to_one and {{ has_records_to_link() }}
