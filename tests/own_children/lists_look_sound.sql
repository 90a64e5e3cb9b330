-- Faults that leave estimates standing, but may bend them.
{{ config(severity='warn') }}

with doubts as (
    select
        list,
        printf(
            '%.0f%% of people have no age, and are ignored. If they are mostly children or mostly '
            || 'women, the rates are biased.', 100 * share_missing_age
        ) as doubt
    from {{ ref('own_children_diagnostics') }}
    where share_missing_age > 0.05

    union all

    select
        list,
        printf(
            '%.0f%% of households have several heads. If their numbers start again in each parish '
            || 'or file, say so with `households_within`.', 100 * share_several_heads
        ) as doubt
    from {{ ref('own_children_diagnostics') }}
    where share_several_heads > 0.05

    union all

    select
        list,
        printf(
            '%.0f%% of children have a mother who was under 15 or over 49 at the birth, and fall '
            || 'in no rate. The mother''s age must be the one on the list''s date.',
            100 * share_outside_ages
        ) as doubt
    from {{ ref('own_children_diagnostics') }}
    where share_outside_ages > 0.02

    union all

    select
        lists.list,
        'it has no women of childbearing age. Check the codes of sex.' as doubt
    from {{ ref('own_children_lists') }} as lists
    anti join {{ ref('own_children_strata') }} as strata
        on lists.list = strata.list and strata.n_women_listed > 0

    union all

    select
        lists.list,
        '`without` leaves nobody out as ' || variants.name || '. Check its spelling of the values.'
            as doubt
    from {{ ref('own_children_lists') }} as lists
    cross join unnest(lists.names_left_out) as variants (name)
    anti join {{ ref('own_children_strata') }} as strata
        on
            lists.list = strata.list
            and list_contains(strata.left_out_as_woman || strata.left_out_as_child, variants.name)
)

select 'own_children.' || list || ': ' || doubt as message
from doubts
