-- One row per sample and column of its file: the data dictionary.
with listed_columns as (
    select
        samples.name as sample_name,
        samples.access as sample_access,
        cast(generate_subscripts(samples.columns, 1) as int) as position,
        unnest(samples.columns) as column_name
    from {{ planned('samples', {'name': 'text', 'access': 'text', 'columns': 'text[]'}) }}
        as samples
)

select
    listed.sample_name,
    listed.sample_access,
    listed.column_name,
    listed.position,
    case
        when axes.dimension is not null or listed.column_name = 'end_reason' then 'text'
        when ends_with(listed.column_name, '_date') then 'date'
        when listed.column_name = 'weight' then 'number'
        else 'integer'
    end as type,
    coalesce(axes.label_es, labels.label_es) as label_es,
    coalesce(axes.label_en, labels.label_en) as label_en
from listed_columns as listed
left join {{ ref('axes') }} as axes
    on
        'sample.' || listed.sample_name = axes.product
        and listed.column_name = axes.dimension
        and axes.is_crossed
left join {{ ref('study_labels') }} as labels
    on labels.variable = 'follow_up' and listed.column_name = labels.code
