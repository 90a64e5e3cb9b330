-- One row per sample, coded column and code. Only the codes in the file are listed, so a category
-- that was blanked does not show here either.
with variables as (
    select distinct sample_name, generate_subscripts(codes, 1) as position, unnest(codes) as code
    from {{ ref('sample_members') }}
),

follow_ups as (
    select distinct sample_name, area, end_reason
    from {{ ref('sample_episodes') }}
),

shown as (
    select product, position, dimension, variable_name
    from {{ ref('axes') }}
    where is_crossed
),

found_codes as (
    select
        variables.sample_name,
        shown.dimension as column_name,
        shown.variable_name,
        variables.code
    from variables
    inner join shown
        on
            'sample.' || variables.sample_name = shown.product
            and variables.position = shown.position

    union

    -- The area of a sample with moves is the last of its axes.
    select follow_ups.sample_name, shown.dimension, shown.variable_name, follow_ups.area
    from follow_ups
    inner join shown on 'sample.' || follow_ups.sample_name = shown.product
    qualify shown.position = max(shown.position) over (partition by shown.product)

    union

    select sample_name, 'end_reason' as column_name, 'end_reason' as variable_name, end_reason
    from follow_ups
)

select
    found.sample_name,
    described.sample_access,
    found.column_name,
    found.code,
    cast(row_number() over (
        partition by found.sample_name, found.column_name
        order by {{ category_order('found.code') }}
    ) as int) as position,
    {{ label_of('found.code', 'es') }} as label_es,
    {{ label_of('found.code', 'en') }} as label_en
from found_codes as found
inner join {{ ref('sample_columns') }} as described
    on found.sample_name = described.sample_name and found.column_name = described.column_name
{{ label_joins('found.variable_name', 'found.code') }}
where found.code is not null
