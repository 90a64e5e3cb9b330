-- One row per released table and measure.
{% set words = {'es': 'text', 'en': 'text'} %}
with listed_measures as (
    select
        product,
        unnest(measures, max_depth := 2),  -- noqa: AL03
        cast(generate_subscripts(measures, 1) as int) as position
    from {{ planned('products', {
        'product': 'text',
        'measures': [{'name': 'text', 'label': words, 'unit': words, 'decimals': 'int'}],
    }) }} as products
)

select
    product as table_name,
    name as measure,
    position,
    struct_extract(label, 'es') as label_es,
    struct_extract(label, 'en') as label_en,
    struct_extract(unit, 'es') as unit_es,
    struct_extract(unit, 'en') as unit_en,
    decimals
from listed_measures
