-- A misspelt category in `merge` would quietly be released on its own.
{{ config(severity='warn') }}
with merged as (
    select axes.product, axes.dimension, axes.variable_name, unnest(axes.merges) as pair
    from {{ ref('axes') }} as axes
    where axes.is_crossed
)

select
    '`merge` names the ' || min(merged.dimension) || ' ' || merged.pair[1]
    || ', which no released cube has.' as message
from merged
inner join {{ ref('cube_categories') }} as found
    on merged.product = found.cube and merged.dimension = found.dimension
group by merged.variable_name, merged.pair[1]
having not bool_or(lower(found.original) = lower(merged.pair[1]))
