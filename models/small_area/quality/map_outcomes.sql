-- One row per map, stratum, method and reason for having no estimate (null: it has one).
{{ config(schema='quality') }}

{% for model in ['ratios', 'fertility'] %}
select
    map,
    sex,
    period,
    method,
    reason,
    count(*) as n_areas
from {{ ref(model) }}
group by map, sex, period, method, reason
{{ 'union all' if not loop.last }}
{% endfor %}
