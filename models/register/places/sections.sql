-- One row per census section, with the larger areas that it lies in.
select
    section,
    row_id
    {{ covariate_list('sections') }}
from {{ ref('input_sections') }}
where not is_rejected
qualify row_number() over (
    partition by section
    order by section {{ covariate_list('sections', 'COLUMN nulls last') }}, row_id
) = 1
