-- One row per product and dimension that it crosses, and per dimension of which it keeps a part.
with listed_axes as (
    select
        products.product,
        cast(generate_subscripts(products.axes, 1) as int) as position,
        unnest(products.axes) as axis
    from {{ planned('products', {'product': 'text', 'axes': [{
        'dimension': 'text', 'variable': 'text', 'role': 'text', 'qualifier': 'text',
        'breaks': 'int[]', 'merges': 'text[][]', 'levels': 'text[]', 'has_total': 'boolean',
        'kept': 'text[]',
    }]}) }} as products
),

axes as (
    select product, position, unnest(axis)  -- noqa: AL03
    from listed_axes
)

select
    axes.product,
    axes.position,
    axes.dimension,
    axes.variable as variable_name,
    axes.role as role_name,
    axes.breaks,
    axes.merges,
    axes.levels,
    axes.has_total,
    axes.kept,
    {% for language in languages() %}
    case
        when labels.code is null and axes.qualifier = 'of_destination'
            then substr(axes.dimension, 4) || ' ' || qualifiers.text_{{ language }}
        when labels.code is null then axes.dimension
        else concat_ws(' ', labels.label_{{ language }}, qualifiers.text_{{ language }})
    end as label_{{ language }},
    {% endfor %}
    axes.kept is null as is_crossed
from axes
left join {{ ref('study_labels') }} as labels
    on labels.variable = 'dimension' and axes.variable = labels.code
left join {{ ref('phrases') }} as qualifiers on axes.qualifier = qualifiers.phrase
