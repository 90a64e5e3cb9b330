{# One row per child with a parent of `parent_sex` in the household:
   list, household_id, line, parent_line.

   `members` names a relation of list, household_id, line, age, sex, relationship, marital_status
   and mother_line. A child with a mother_line has that mother, or none if the line holds no woman.
   Otherwise the parent is `age_gaps` older, and the two relationships are in the seed
   kinship_pairs or in `extra_pairs`. Among several, one who is not single comes first, then the
   nearest line, then the earlier.

   Children of one household, relationship and age have the same candidates. So each such group
   lists its candidates once, among its children in line order, and each child looks up and down
   the list. The work grows with a household's size, not with its square. #}
{% macro matched_parents(members, parent_sex, extra_pairs, max_child_age=none, age_gaps=[15, 49]) %}
with allowed_pairs as (
    select parent_relationship, child_relationship from {{ ref('kinship_pairs') }}
    {%- for parent, child in extra_pairs %}
    union
    select {{ sql_text(parent) }}, {{ sql_text(child) }}
    {%- endfor %}
),

seeking_children as (
    select list, household_id, line, relationship, age
    from {{ members }}
    where
        age is not null
        and relationship in (select child_relationship from allowed_pairs)
        {%- if max_child_age is not none %}
        and age <= {{ max_child_age }}
        {%- endif %}
        {%- if parent_sex == 'female' %}
        and mother_line is null
        {%- endif %}
),

child_groups as (
    select distinct list, household_id, relationship, age from seeking_children
),

group_lines as (
    select
        child_groups.list,
        child_groups.household_id,
        child_groups.relationship,
        child_groups.age,
        parents.line,
        parents.line as any_line,
        case when coalesce(parents.marital_status, '') <> 'single' then parents.line end
            as preferred_line
    from {{ members }} as parents
    inner join allowed_pairs on parents.relationship = allowed_pairs.parent_relationship
    inner join child_groups
        on
            parents.list = child_groups.list
            and parents.household_id = child_groups.household_id
            and allowed_pairs.child_relationship = child_groups.relationship
    where
        parents.sex = '{{ parent_sex }}'
        and parents.age - child_groups.age between {{ age_gaps[0] }} and {{ age_gaps[1] }}
    union all
    select list, household_id, relationship, age, line, null, null from seeking_children
),

nearest_lines as (
    select
        list,
        household_id,
        line,
        any_line is null as is_child,
        max(preferred_line) over above as preferred_above,
        min(preferred_line) over below as preferred_below,
        max(any_line) over above as any_above,
        min(any_line) over below as any_below
    from group_lines
    window
        above as (
            partition by list, household_id, relationship, age order by line, any_line
            rows between unbounded preceding and current row
        ),
        below as (
            partition by list, household_id, relationship, age order by line, any_line
            rows between current row and unbounded following
        )
)

select
    list,
    household_id,
    line,
    coalesce(
        case when preferred_below - line < line - preferred_above then preferred_below end,
        preferred_above,
        preferred_below,
        case when any_below - line < line - any_above then any_below end,
        any_above,
        any_below
    ) as parent_line
from nearest_lines
where is_child and coalesce(any_above, any_below) is not null
{%- if parent_sex == 'female' %}
union all
select children.list, children.household_id, children.line, mothers.line as parent_line
from {{ members }} as children
inner join {{ members }} as mothers
    on
        children.list = mothers.list
        and children.household_id = mothers.household_id
        and children.mother_line = mothers.line
where
    mothers.sex is distinct from 'male'
    and mothers.line <> children.line
    {%- if max_child_age is not none %}
    and children.age <= {{ max_child_age }}
    {%- endif %}
{%- endif %}
{% endmacro %}
