-- Where the data cannot give an indicator, it is null. Say so once for each table, with one case.
{{ config(severity='warn') }}

with commonest_gaps as (
    select table_name, reason, n_strata, first_stratum
    from {{ ref('indicator_gaps') }}
    -- These two are expected, and no other grouping would mend them.
    where reason not like 'closed at%' and reason <> 'ages outside the window'
    qualify row_number() over (partition by table_name order by n_strata desc, reason asc) = 1
)

select
    'indicators.' || table_name || ' has null values, as there is a stratum with ' || reason
    || case when first_stratum = '' then '' else ' (' || first_stratum || ')' end
    || case when n_strata > 1 then ', and ' || (n_strata - 1) || ' more like it' else '' end
    || '. The column `reason` explains each null. To fill them, use wider age groups'
    || case when reason like 'no deaths%' then ' and a lower open one' else '' end
    || ', a range of ages that is observed, or fewer dimensions.' as message
from commonest_gaps
