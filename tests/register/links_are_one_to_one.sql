-- Linkage never gives a person a second record in one census, or a second death bulletin.
with linked_sources as (
    select source
    from {{ ref('links') }}
    where stage != 'id' and {{ is_one_to_one() }}
)

select source || ': ' || count(*) || ' records are linked to ' || person_id || '.' as message
from {{ ref('links') }}
where person_id is not null and source in (select linked_sources.source from linked_sources)
group by source, person_id
having count(*) > 1 and bool_or(stage != 'id')
