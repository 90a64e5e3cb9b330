-- One row per usable row of a household list, with its line, its age in completed years, and the
-- groups that it belongs to.
{% set rows_read, lists = ref('input_household_lists'), ref('own_children_lists') %}

select
    input as list,
    row_id,
    household_id,
    line,
    age as stated_age,
    age,
    sex,
    relationship,
    marital_status,
    mother_line,
    weight,
    cast(null as varchar[]) as categories,
    cast(null as varchar[]) as left_out_as_woman,
    cast(null as varchar[]) as left_out_as_child
from {{ rows_read }}
where false
{% for plan in study().list_plans if study().own_children[plan.name].file %}
union all
(
    with listed_rows as (
        select
            *,
            concat(
                {% for each in plan.households_within %}{{ listed_value(each) }}, '/', {% endfor %}
                household_id
            ) as full_household_id
        from {{ rows_read }}
        where input = {{ sql_text(plan.name) }}
    )

    select
        input,
        row_id,
        full_household_id,
        coalesce(line, row_number() over (partition by full_household_id order by row_id)) as line,
        age,
        -- In a list of years begun, a 0 can only be an infant.
        case
            when age = 0 then 0
            else age - (
                select lists.age_offset from {{ lists }} as lists
                where lists.list = {{ sql_text(plan.name) }}
            )
        end as completed_age,
        sex,
        relationship,
        marital_status,
        mother_line,
        weight,
        {{ listed_categories(plan.by) }},
        {{ names_left_out(plan.women_left_out) }},
        {{ names_left_out(plan.children_left_out) }}
    from listed_rows
    -- Rejected rows go only now, so that they keep their place in the household.
    qualify not is_rejected
)
{% endfor %}
