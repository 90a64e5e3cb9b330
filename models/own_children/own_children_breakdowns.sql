-- One row per list and column of `by`: whether a child's own value tells its mother's.
-- A parish does, so an unmatched child stays in its parish. Schooling does not, so unmatched
-- children are shared out across its categories. Each category has one vote: else a column that
-- is blank for nearly everyone would pass.
{{ config(alias='breakdowns') }}

with crossed_columns as (
    select
        list,
        unnest(crossed_columns) as column_name,
        generate_subscripts(crossed_columns, 1) as column_number
    from {{ ref('own_children_lists') }}
),

agreements as (
    select
        crossed_columns.list,
        crossed_columns.column_number,
        cast(avg(cast(
            list_extract(entries.own_categories, crossed_columns.column_number)
            = list_extract(entries.categories, crossed_columns.column_number) as integer
        )) as decimal(10, 9)) as share_agreeing
    from {{ ref('own_children_entries') }} as entries
    inner join crossed_columns on entries.list = crossed_columns.list
    where entries.child_age is not null and entries.mother_age is not null
    group by
        crossed_columns.list,
        crossed_columns.column_number,
        list_extract(entries.categories, crossed_columns.column_number)
)

select
    crossed_columns.list,
    crossed_columns.column_number,
    crossed_columns.column_name,
    avg(agreements.share_agreeing) as share_agreeing,
    coalesce(avg(agreements.share_agreeing) >= 0.9, false) as is_inherited
from crossed_columns
left join agreements
    on
        crossed_columns.list = agreements.list
        and crossed_columns.column_number = agreements.column_number
group by crossed_columns.list, crossed_columns.column_number, crossed_columns.column_name
