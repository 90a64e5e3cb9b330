-- One row per input, rule and action: the rows that it covers, and the first of them.
select
    issues.input,
    issues.rule,
    issues.action,
    nullif(count(distinct row(issues.file, issues.line)) filter (where issues.line is not null), 0)
        as n_rows,
    any_value(inputs.n_read) as n_read,
    n_rows / any_value(inputs.n_read) as share,
    list_transform(
        min(struct_pack(file := issues.file, line := issues.line, detail := issues.detail), 3),
        lambda found:
        concat(found.file || ', line ' || found.line || ': ', found.detail)  -- noqa: RF01
    ) as examples
from {{ ref('issues') }} as issues
inner join {{ ref('reconciliation') }} as inputs on issues.input = inputs.input
group by issues.input, issues.rule, issues.action
