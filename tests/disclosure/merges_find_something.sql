-- A misspelt category in `merge` would quietly be released on its own.
{{ config(severity='warn') }}
with merges as (
    select product, dimension, variable_name, unnest(merges) as pair
    from {{ ref('axes') }}
    where is_crossed
)

select
    '`merge` names the ' || min(merges.dimension) || ' ' || merges.pair[1]
    || ', which no released cube has.' as message
from merges
inner join {{ ref('cube_categories') }} as found
    on merges.product = found.cube and merges.dimension = found.dimension
group by merges.variable_name, merges.pair[1]
having not bool_or(lower(found.original) = lower(merges.pair[1]))
