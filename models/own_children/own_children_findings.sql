-- One row per row of a list and rule that it breaks, for quality.issues.

with repeated_lines as (
    select list, household_id, line, min(row_id) as first_row_id
    from {{ ref('own_children_lines') }}
    group by list, household_id, line
    having count(*) > 1
),

named_mothers as (
    select
        children.row_id,
        children.mother_line,
        mothers.age - children.age as age_gap,
        mothers.age is not null and mothers.sex <> 'male' and mothers.line <> children.line
            as is_usable
    from {{ ref('own_children_lines') }} as children
    inner join {{ ref('own_children_lists') }} as lists on children.list = lists.list
    left join {{ ref('own_children_lines') }} as mothers
        on
            children.list = mothers.list
            and children.household_id = mothers.household_id
            and children.mother_line = mothers.line
    -- Censuses write 0 for a mother who lives elsewhere.
    where children.age < lists.n_years and children.mother_line > 0
    qualify row_number() over (partition by children.row_id order by mothers.row_id) = 1
),

findings as (
    select
        given.row_id,
        'repeated_line' as rule,
        'rejected' as action,
        'household ' || given.household_id || ' already has a line ' || given.line
        || ': if the numbers start again in each parish or file, say so with households_within'
            as detail
    from {{ ref('own_children_lines') }} as given
    inner join repeated_lines
        on
            given.list = repeated_lines.list
            and given.household_id = repeated_lines.household_id
            and given.line = repeated_lines.line
    where given.row_id > repeated_lines.first_row_id

    union all

    select
        row_id,
        'unusable_mother_line' as rule,
        'repaired' as action,
        'line ' || mother_line || ' holds no woman of known age, so the child counts as unmatched'
            as detail
    from named_mothers
    where not is_usable

    union all

    select
        row_id,
        'unlikely_mother' as rule,
        'kept' as action,
        'the mother on line ' || mother_line || ' was ' || age_gap
        || ' at the birth, which falls in no rate' as detail
    from named_mothers
    where is_usable and age_gap not between 15 and 49

    union all

    select
        given.row_id,
        'no_year_begun' as rule,
        'repaired' as action,
        'the age is 0 in years begun, and counts as under one year' as detail
    from {{ ref('own_children_lines') }} as given
    inner join {{ ref('own_children_lists') }} as lists on given.list = lists.list
    where given.stated_age < lists.age_offset
)

select
    'household_lists' as kind,
    row_id,
    cast(null as varchar) as person_id,
    rule,
    action,
    detail
from findings
