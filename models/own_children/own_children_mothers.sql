-- One row per child: the line of its mother, or null where none was found.
-- depends_on: {{ ref('kinship_pairs') }}
{{ config(alias='mothers') }}
{% set members = ref('own_children_members') %}

select
    list,
    household_id,
    cast(line as bigint) as line,
    cast(mother_line as bigint) as mother_line
from {{ members }}
where false
{% for name, given in study().own_children.items() if given.file %}
union all
(
    with women_and_children as (
        select list, household_id, line, age, sex, relationship, marital_status, mother_line
        from {{ members }}
        where
            list = {{ sql_text(name) }}
            and age is not null
            and (age < {{ given.years }} or sex <> 'male')
    ),

    matches as (
        {{ matched_parents('women_and_children', 'female', given.extra_pairs, given.years - 1) }}
    )

    select
        children.list,
        children.household_id,
        children.line,
        matches.parent_line
    from women_and_children as children
    left join matches
        on children.household_id = matches.household_id and children.line = matches.line
    where children.age < {{ given.years }}
)
{% endfor %}
