-- One row per variable of the maps and code.
select variable, code, position, label_es, label_en
from {{ ref('study_labels') }}
where variable in ('sex', 'method', 'class', 'fifth', 'status', 'column')
