-- Reverse survival needs every single age, and would take an open age group or a column of death
-- rates without complaint.
with lives as (
    select list, age, n_rows, 'Lx_children' as name, lx_children as lived
    from {{ ref('own_children_life_tables') }}
    where is_child_age
    union all
    select list, age, n_rows, 'Lx_women' as name, lx_women as lived
    from {{ ref('own_children_life_tables') }}
    where is_woman_age
),

faults as (
    select
        list,
        name,
        age,
        case
            when n_rows > 1 then 'is given more than once'
            when lived is null then 'is missing'
            when lived = 0 then 'is 0'
            when lived > lag(lived) over (partition by list, name order by age)
                then 'is greater than a year before'
        end as fault,
        min(age) over (partition by list, name) as first_age,
        max(age) over (partition by list, name) as last_age
    from lives
)

select
    printf(
        'own_children.%s.mortality.life_table: %s %s at age %d. '
        || 'Give the person-years lived at each single age from %d to %d.',
        list, name, arg_min(fault, age), min(age), first_age, last_age
    ) as message
from faults
where fault is not null
group by list, name, first_age, last_age
