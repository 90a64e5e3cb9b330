-- A ready table that contradicts itself has no one reading.
with cells as (
    select
        given.input,
        given.file,
        given.file_line,
        given.mother_age,
        given.child_age,
        given.n_children,
        given.n_women,
        lists.age_offset,
        row_number() over (
            partition by given.input, given.mother_age, given.child_age order by given.row_id
        ) > 1 as is_repeated,
        first_value(given.n_women) over (
            partition by given.input, given.mother_age order by given.row_id
        ) as first_n_women
    from {{ ref('input_own_children_tables') }} as given
    inner join {{ ref('own_children_lists') }} as lists on given.input = lists.list
    where not given.is_rejected
),

faults as (
    select
        file,
        file_line,
        case
            when is_repeated then 'this mother_age and child_age already have a row. Keep one.'
            when least(mother_age, child_age) < age_offset
                then 'an age of 0 is not in years begun. Remove `ages: begun`.'
            when greatest(n_children, n_women) >= 1e9 then 'the limit for a count is a billion.'
            when mother_age is null then null
            when n_women <> first_n_women
                then printf(
                    'n_women is %g here and %g above. Give all the women aged %d on each row.',
                    n_women, first_n_women, mother_age
                )
            when n_women = 0 and n_children > 0 then 'there are children, but n_women is 0.'
        end as fault
    from cells
)

select file || ', line ' || min(file_line) || ': ' || arg_min(fault, file_line) as message
from faults
where fault is not null
group by file
