-- One row per feature of the study's boundaries, as read: rejected rows too.
-- lexiscube.readers has mended and projected the outlines. An area's first row holds all of it.
{{ config(alias='boundaries') }}
{% set sources = study().sources | selectattr('kind', 'eq', 'boundaries') | list %}
{% set covariates = {} %}
{% do add_numeric_covariates(covariates, 'boundaries') %}

with typed_rows as (
    {{ typed_rows(
        'boundaries', required={'area_id': 'id'}, optional=dict(covariates, name='text')
    ) }}
),

outlines as (
    select
        '' as outlines_file,
        0 as feature_number,
        cast(null as blob) as outline,
        0e0 as x,
        0e0 as y,
        [''] as neighbour_ids,
        '' as fault,
        0 as n_features,
        '' as outlines_input,
        '' as variable,  -- noqa: RF04
        '' as crs
    where false
    {% for source in sources %}
    union all
    select
        *,
        {{ sql_text(source.name) }} as outlines_input,
        '{{ source.variable }}' as variable,  -- noqa: RF04
        '{{ source.crs }}' as crs
    from {{ source.outlines }}
    {% endfor %}
),

checked_rows as (
    select
        typed_rows.*,
        outlines.*,
        case
            when outlines.n_features = 0
                then {{ finding('missing_outline', 'kept', '{area_id} has no outline') }}
            when outlines.fault is not null then {{ finding(
                'invalid_outline', 'repaired', 'the outline of {area_id} is mended: {}',
                'outlines.fault'
            ) }}
            when outlines.outline is null then {{ finding(
                'repeated_code', 'kept', '{area_id} is repeated: its features are one area'
            ) }}
        end as conflict
    from typed_rows
    left join outlines
        on
            typed_rows.input = outlines.outlines_input
            and typed_rows.file = outlines.outlines_file
            and typed_rows.file_line = outlines.feature_number
)

select
    {{ origin_and_verdict('conflict') }},
    variable,
    area_id,
    name,
    {% for name in covariates %}
    {{ name }},
    {% endfor %}
    x,
    y,
    neighbour_ids,
    crs,
    outline
from checked_rows
