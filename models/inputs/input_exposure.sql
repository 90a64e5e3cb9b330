-- One row per cell of a cube's exposure, as read: totals too.
{{ config(alias='exposure') }}

with published_rows as (
    {{ published_rows('exposure') }}
)

select * exclude (record_key, date, birth_date)
from published_rows
