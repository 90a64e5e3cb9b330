-- One row per released table.
select
    product as table_name,
    position,
    kind,
    subject,
    event,
    title_es,
    title_en,
    notes_es,
    notes_en,
    period_label,
    first_day,
    last_day,
    is_provisional,
    is_public
from {{ ref('products') }}
where kind not in ('map', 'sample')
