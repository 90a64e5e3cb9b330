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
        products.first_day,
        products.last_day,
        case when axes.role_name = 'scale' then try_cast(codes.code as int) end as group_start,
        {{ group_end('axes.breaks', 'group_start') }} as group_stop,
        -- A period is cut down to the years that are observed.
        axes.variable_name in ('period', 'year') and group_start is not null as is_period,
        cast(if(is_period, greatest(group_start, year(products.first_day)), group_start) as int)
            as lower_bound,
        cast(if(is_period, least(group_stop, year(products.last_day) + 1), group_stop) as int)
            as upper_bound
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
        ) || if(categories.is_period, {{ period_remarks(
            'categories.lower_bound', 'categories.upper_bound',
            'categories.first_day', 'categories.last_day', language
        ) }}, '') as label_{{ language }},
        {% endfor %}
        categories.is_period
        and {{ is_provisional('categories.lower_bound', 'categories.upper_bound') }}
            as is_provisional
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
    ) as label_{{ language }},
    {% endfor %}
    labelled.is_provisional
from labelled
left join {{ ref('study_labels') }} as levels
    on levels.variable = 'dimension' and labelled.variable_name = levels.code
