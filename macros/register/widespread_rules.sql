{# A message for each row of quality.rules that covers too much of its input. Each of `limits` is
   the inputs (none: any), a rule, the share past which it is too much, and what to do. #}
{% macro widespread_rules(limits, min_rows=1) -%}
with limits (inputs, rule, share, advice) as (
    values
    {%- for inputs, rule, share, advice in limits %}
    ([{{ sql_texts(inputs or []) }}]::text[], '{{ rule }}', {{ share }}, {{ sql_text(advice) }}){{ ',' if not loop.last }}
    {%- endfor %}
)

select
    rules.input,
    rules.rule,
    printf('%s: %,d of %,d rows (%.1f%%) ', rules.input, rules.n_rows, rules.n_read, 100 * rules.share)
    || limits.advice || ' The first:' || chr(10) || '  '
    || array_to_string(rules.examples, chr(10) || '  ') as message
from {{ ref('rules') }} as rules
inner join limits on rules.rule = limits.rule and rules.share > limits.share
where
    rules.action <> 'rejected'
    and rules.n_rows >= {{ min_rows }}
    and (len(limits.inputs) = 0 or list_contains(limits.inputs, rules.input))
{%- endmacro %}
