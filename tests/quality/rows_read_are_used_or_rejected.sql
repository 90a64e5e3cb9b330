select
    input,
    input || ': ' || n_read || ' rows were read, but ' || n_used || ' used and ' || n_rejected
    || ' rejected.' as message
from {{ ref('reconciliation') }}
where n_read <> n_used + n_rejected
