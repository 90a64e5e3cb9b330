{% set limit = study().max_rejected_share %}
with failing as (
    select input, n_read, n_rejected
    from {{ ref('reconciliation') }}
    where n_rejected / n_read > {{ limit }} and n_read > 0
),

examples as (
    select input, file, line, detail
    from {{ ref('issues') }}
    where action = 'rejected'
    qualify row_number() over (partition by input order by file, line, detail) <= 5
)

select
    failing.input,
    printf(
        '%s: %d of %d rows (%.1f%%) cannot be used, and max_rejected_share allows %g%%. The first:',
        failing.input, failing.n_rejected, failing.n_read,
        100 * failing.n_rejected / failing.n_read, cast(100 * {{ limit }} as double)
    )
    || string_agg(
        chr(10) || '  ' || examples.file || ', line ' || examples.line || ': ' || examples.detail,
        '' order by examples.file, examples.line, examples.detail
    )
    || chr(10) || 'Mend them, or raise max_rejected_share in study.yml to build without them.'
        as message
from failing
inner join examples on failing.input = examples.input
group by failing.input, failing.n_read, failing.n_rejected
