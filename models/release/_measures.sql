-- One row per released table and measure.
{% set words = {'es': 'text', 'en': 'text'} %}
with listed_measures as (
    select
        product,
        unnest(measures) as measure,
        cast(generate_subscripts(measures, 1) as int) as position
    from {{ planned('products', {
        'product': 'text',
        'measures': [{'name': 'text', 'label': words, 'unit': words, 'decimals': 'int'}],
    }) }} as products
)

select
    listed.product as table_name,
    listed.measure.name as measure,
    listed.position,
    listed.measure.label.es as label_es,
    listed.measure.label.en as label_en,
    listed.measure.unit.es as unit_es,
    listed.measure.unit.en as unit_en,
    listed.measure.decimals
from listed_measures as listed
