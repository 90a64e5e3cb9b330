-- One row per released map that has any area.
select
    maps.name as map,
    maps.planned_position as position,
    maps.indicator,
    products.event,
    maps.cell_size,
    products.title_es,
    products.title_en,
    products.notes_es,
    products.notes_en,
    products.period_label,
    maps.expected
from {{ released_maps() }} as maps
inner join {{ ref('products') }} as products on 'map.' || maps.name = products.product
where maps.name in (select layers.map from {{ ref('_map_layers') }} as layers)
