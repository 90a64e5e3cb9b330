-- One row per cell of a cube's reference rates, as read: totals too.
{{ config(alias='reference_rates') }}

with published_rows as (
    {{ published_rows('reference_rates') }}
)

select * exclude (record_key, date, birth_date)
from published_rows
