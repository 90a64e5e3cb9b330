-- Two ranges of the list may share codes only where one is a remainder that holds the other whole.
-- Codes are padded to their subdivision: A09 runs from A090 to A099.
with ranges as (
    select
        cause,
        rpad(replace(first_code, '.', ''), 4, '0') as first_code,
        rpad(replace(last_code, '.', ''), 4, '9') as last_code,
        cause in ('other_infectious', 'other_cancer', 'other_digestive', 'remaining_diseases')
            as is_remainder
    from {{ ref('cause_ranges') }}
)

select
    earlier.cause || ' and ' || later.cause || ' both hold the code ' || later.first_code || '.'
        as message
from ranges as earlier
inner join ranges as later
    on later.first_code between earlier.first_code and earlier.last_code
where
    earlier.cause <> later.cause
    -- Of two ranges that start together, the longer is the one that must be a remainder.
    and (earlier.first_code < later.first_code or earlier.last_code >= later.last_code)
    and not (
        earlier.is_remainder
        and later.last_code <= earlier.last_code
        and (earlier.first_code < later.first_code or later.last_code < earlier.last_code)
    )
