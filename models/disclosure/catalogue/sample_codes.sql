-- One row per sample, coded column and code. Only the codes in the file are listed, so a category
-- that was blanked does not show here either.
with combinations as (
    -- The area of a sample with moves is the last of its axes.
    select distinct sample_name, list_append(codes, area) as codes
    from {{ ref('sample_episodes') }}
),

found_codes as (
    select distinct
        combinations.sample_name,
        axes.dimension as column_name,
        axes.variable_name,
        combinations.codes[axes.position] as code
    from combinations
    inner join {{ ref('axes') }} as axes
        on 'sample.' || combinations.sample_name = axes.product and axes.is_crossed

    union all

    select distinct sample_name, 'end_reason', 'end_reason', end_reason
    from {{ ref('sample_episodes') }}
)

select
    found.sample_name,
    described.sample_access,
    found.column_name,
    found.code,
    cast(row_number() over (
        partition by found.sample_name, found.column_name order by {{ category_order('found.code') }}
    ) as int) as position,
    {{ label_of('found.code', 'es') }} as label_es,
    {{ label_of('found.code', 'en') }} as label_en
from found_codes as found
inner join {{ ref('sample_columns') }} as described
    on found.sample_name = described.sample_name and found.column_name = described.column_name
{{ label_joins('found.variable_name', 'found.code') }}
where found.code is not null
