-- One row per released table, dimension and code, in the order to show them: the total first, and
-- each subtotal before what it holds.
with listed_codes as (
    select distinct list, generate_subscripts(codes, 1) as position, unnest(codes) as code
    from {{ ref('protected_lists') }}
),

codes as (
    select
        cube as subject,
        dimension,
        code,
        variable_name,
        category,
        is_total,
        -- A category that is merged from several larger areas lies under none of them.
        if(min(subtotal_path) = max(subtotal_path), min(subtotal_path), []) as subtotal_path
    from {{ ref('category_codes') }}
    group by subject, dimension, code, variable_name, category, is_total

    union all

    select
        listed_codes.list as subject,
        axes.dimension,
        listed_codes.code,
        axes.variable_name,
        listed_codes.code as category,
        listed_codes.code = '_T' as is_total,
        [] as subtotal_path
    from listed_codes
    inner join {{ ref('axes') }} as axes
        on listed_codes.list = axes.product and listed_codes.position = axes.position

    union all

    -- The mothers' ages of a list's rates.
    select
        products.subject,
        axes.dimension,
        cast(ages.age as text) as code,
        axes.variable_name,
        cast(ages.age as text) as category,
        false as is_total,
        [] as subtotal_path
    from {{ ref('products') }} as products
    inner join {{ ref('axes') }} as axes on products.product = axes.product
    cross join unnest(axes.breaks[:-2]) as ages (age)
    where products.kind = 'own_children_rates' and axes.dimension = 'age'
),

categories as (
    select
        products.product as table_name,
        codes.*,
        axes.has_total,
        case when axes.role_name = 'scale' then try_cast(codes.code as int) end as lower_bound,
        {{ group_end('axes.breaks', 'lower_bound') }} as upper_bound
    from {{ ref('products') }} as products
    inner join {{ ref('axes') }} as axes on products.product = axes.product and axes.is_crossed
    inner join codes on products.subject = codes.subject and axes.dimension = codes.dimension
    where products.kind not in ('map', 'sample') and (axes.has_total or not codes.is_total)
),

labelled as (
    select
        categories.table_name,
        categories.dimension,
        categories.code,
        cast(row_number() over (
            partition by categories.table_name, categories.dimension
            order by
                categories.code <> '_T',
                len(categories.subtotal_path) = 0,
                categories.subtotal_path,
                not categories.is_total,
                categories.lower_bound,
                {{ category_order('categories.category') }}
        ) as int) as position,
        case
            when categories.has_total and categories.code <> '_T'
                then coalesce(categories.subtotal_path[if(categories.is_total, -2, -1)], '_T')
        end as parent,
        categories.variable_name,
        categories.is_total,
        categories.lower_bound,
        categories.upper_bound,
        {% for language in languages() %}
        coalesce(
            own_labels.label_{{ language }},
            {{ group_label('categories.lower_bound', 'categories.upper_bound', language) }},
            {{ label_of('categories.category', language) }}
        ) as label_{{ language }}{{ ',' if not loop.last }}
        {% endfor %}
    from categories
    {{ label_joins('categories.variable_name', 'categories.category') }}
)

select
    labelled.table_name,
    labelled.dimension,
    labelled.code,
    labelled.position,
    labelled.parent,
    labelled.is_total,
    labelled.lower_bound,
    labelled.upper_bound,
    -- A province often has its capital's name, so such a subtotal also says its level.
    {% for language in languages() %}
    {% set label = 'labelled.label_' ~ language %}
    {{ label }} || if(
        starts_with(labelled.code, '_T_')
        and count(*) over (partition by labelled.table_name, labelled.dimension, {{ label }}) > 1,
        ' (' || coalesce(
            levels.label_{{ language }}, regexp_replace(labelled.variable_name, '^cov_', '')
        ) || ')',
        ''
    ) as label_{{ language }}{{ ',' if not loop.last }}
    {% endfor %}
from labelled
left join {{ ref('study_labels') }} as levels
    on levels.variable = 'dimension' and labelled.variable_name = levels.code
