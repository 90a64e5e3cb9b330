-- One row per woman or child who enters the counts; for a ready table, per cell and age of woman.
-- A woman has no child_age, and an unmatched child no mother_age. A matched child is in its
-- mother's categories, and is left out with her.

with table_cells as (
    select
        cells.input as list,
        cells.n_children,
        cells.n_women,
        lists.n_years,
        cells.mother_age - lists.age_offset as mother_age,
        cells.child_age - lists.age_offset as child_age
    from {{ ref('input_own_children_tables') }} as cells
    inner join {{ ref('own_children_lists') }} as lists on cells.input = lists.list
    where not cells.is_rejected
),

table_entries as (
    select list, mother_age, child_age, n_children as n_people
    from table_cells
    where child_age < n_years
    union all
    select distinct list, mother_age, null as child_age, n_women as n_people
    from table_cells
    where mother_age between 15 and 48 + n_years
),

women as (
    select * from {{ ref('own_children_members') }}
    where sex = 'female'
    union all
    -- Being named as a mother settles a missing sex.
    select members.*
    from {{ ref('own_children_members') }} as members
    semi join {{ ref('own_children_mothers') }} as matches
        on
            members.list = matches.list
            and members.household_id = matches.household_id
            and members.line = matches.mother_line
    where members.sex = 'unknown'
)

select
    women.list,
    women.household_id,
    women.line,
    women.age as mother_age,
    null as child_age,
    women.weight,
    cast(1 as decimal(18, 9)) as n_listed,
    women.categories,
    null as own_categories,
    women.left_out_as_woman,
    [] as left_out_as_child
from women
inner join {{ ref('own_children_lists') }} as lists on women.list = lists.list
where women.age between 15 and 48 + lists.n_years

union all

select
    children.list,
    children.household_id,
    children.line,
    mothers.age as mother_age,
    children.age as child_age,
    children.weight,
    1 as n_listed,
    coalesce(mothers.categories, children.categories) as categories,
    children.categories as own_categories,
    coalesce(mothers.left_out_as_woman, []) as left_out_as_woman,
    children.left_out_as_child
from {{ ref('own_children_mothers') }} as matches
inner join {{ ref('own_children_members') }} as children
    on
        matches.list = children.list
        and matches.household_id = children.household_id
        and matches.line = children.line
left join {{ ref('own_children_members') }} as mothers
    on
        matches.list = mothers.list
        and matches.household_id = mothers.household_id
        and matches.mother_line = mothers.line

union all

select
    list,
    null as household_id,
    null as line,
    mother_age,
    child_age,
    cast(n_people as decimal(18, 9)) as weight,
    cast(n_people as decimal(18, 9)) as n_listed,
    [] as categories,
    null as own_categories,
    [] as left_out_as_woman,
    [] as left_out_as_child
from table_entries
