-- One row per released table and measure.
with listed_measures as (
    select
        product,
        event,
        unnest(measures) as measure,
        cast(generate_subscripts(measures, 1) as int) as position
    from {{ ref('products') }}
)

select
    listed.product as table_name,
    listed.measure,
    listed.position,
    measures.label_es,
    measures.label_en,
    measures.unit_es,
    measures.unit_en,
    measures.decimals
from listed_measures as listed
left join {{ ref('measures') }} as measures
    on listed.measure = measures.measure and measures.event in (listed.event, 'any')
