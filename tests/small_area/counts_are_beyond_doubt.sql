{{ config(severity='warn') }}
select 'maps.' || map || ': ' || detail || '.' as message
from {{ ref('count_notes') }}
where rule in ('repeated_counts', 'unknown_neighbours')
