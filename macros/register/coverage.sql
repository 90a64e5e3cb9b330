{# The rows of quality.coverage that fall short of a required threshold, or of the default one. #}
{% macro coverage_shortfalls(is_required, model='coverage') -%}
select
    measure,
    subject,
    printf(
        'The %s of %s is %.4f, below the threshold of %g (coverage.min_%s in study.yml).',
        replace(measure, '_', ' '), subject, floor(share * 10000) / 10000, threshold, measure
    ) as message
from {{ ref(model) }}
where share < threshold and is_required = {{ is_required }}
{%- endmacro %}
