-- No break cuts through a file's group, and all events have their exposure.
select message
from {{ ref('published_findings') }}
where is_fatal
