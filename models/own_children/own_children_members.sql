-- One row per list, household and line.
{{ config(materialized='view') }}

select
    list,
    household_id,
    line,
    stated_age,
    age,
    sex,
    relationship,
    marital_status,
    mother_line,
    weight,
    categories,
    left_out_as_woman,
    left_out_as_child
from {{ ref('own_children_lines') }} as given
where
    not exists (
        select 1 from {{ ref('own_children_findings') }} as findings
        where findings.row_id = given.row_id and findings.action = 'rejected'
    )
