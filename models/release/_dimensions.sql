-- One row per released table and dimension.
select
    axes.product as table_name,
    axes.dimension,
    axes.position,
    case
        when axes.variable_name in ('period', 'year') then 'time'
        when axes.role_name in ('area', 'section', 'cell') then 'geography'
        else 'other'
    end as role,
    axes.label_es,
    axes.label_en,
    axes.role_name in ('cause', 'detail') as is_detail
from {{ ref('axes') }} as axes
inner join {{ ref('products') }} as products on axes.product = products.product
where axes.is_crossed and products.kind not in ('map', 'sample')
