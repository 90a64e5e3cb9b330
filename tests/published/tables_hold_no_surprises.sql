-- What a cube leaves out of its files, or takes for 0.
{{ config(severity='warn') }}

select message
from {{ ref('published_findings') }}
where not is_fatal
