-- One row per released map, stratum and method, in the order to show them.
{% set moran = ref('moran') %}
{% set released = study().released %}
with layers as (
    select
        cells.map,
        cells.sex,
        cells.period,
        cells.age_band,
        cells.method,
        try_cast(cells.age_band as int) as first_age,
        {{ group_end('maps.age_bands', 'first_age') }} as end_age,
        try_cast(cells.period as int) as group_start,
        if(group_start is null, null, greatest(group_start, year(products.first_day)))
            as first_year,
        least({{ group_end('maps.periods', 'group_start') }}, year(products.last_day) + 1)
            as end_year,
        -- Over a handful of areas, Moran's I would tell of their raw ratios.
        count_if(cells.status <> 'withheld') >= {{ released.rules.min_people }} as has_many_areas
    from {{ ref('_map_cells') }} as cells
    inner join {{ released_maps() }} as maps on cells.map = maps.name
    inner join {{ ref('products') }} as products on 'map.' || maps.name = products.product
    group by
        cells.map, cells.sex, cells.period, cells.age_band, cells.method,
        maps.periods, maps.age_bands,
        products.first_day, products.last_day
),

correlations as (
    {% if released.maps %}
    select map, sex, period, age_band, morans_i, p_value from {{ moran }}
    {% else %}
    select '' as map, '' as sex, 0 as period, 0 as age_band, 0e0 as morans_i, 0e0 as p_value
    {% endif %}
)

select
    layers.map,
    layers.sex,
    layers.period,
    layers.method,
    cast(row_number() over (
        partition by layers.map
        order by layers.sex, layers.first_year, layers.first_age, layers.method <> 'spatial_model'
    ) as int) as position,
    layers.first_year || case
        when layers.end_year is null then '+'
        when layers.end_year = layers.first_year + 1 then ''
        else '-' || (layers.end_year - 1)
    end || if({{ is_provisional('layers.first_year', 'layers.end_year') }}, ' (provisional)', '')
        as period_label,
    if(layers.has_many_areas, round(correlations.morans_i, 3), null) as morans_i,
    if(layers.has_many_areas, correlations.p_value, null) as p_value,
    {% for language in languages() %}
    {{ group_label('layers.first_age', 'layers.end_age', language) }} as age_band_{{ language }},
    {% endfor %}
    layers.age_band
from layers
left join correlations on {{ is_of_stratum('layers', 'correlations') }}
