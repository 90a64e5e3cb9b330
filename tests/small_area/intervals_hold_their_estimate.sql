-- An estimate is finite and within its interval, and is null exactly where a reason is given.
{% for model, measure in [('ratios', 'ratio'), ('fertility', 'tfr'), ('fertility', 'mean_age')] %}
select
    {{ stratum_name(has_bands=model == 'ratios') }}
    || ': the {{ measure }} of ' || area_id || ' by ' || method
    || ' is at odds with its interval or its status.' as message
from {{ ref(model) }}
where
    {{ measure }} not between {{ measure }}_low and {{ measure }}_high
    or not isfinite({{ measure }} + coalesce({{ measure }}_high, 0))
    or {{ measure }} < 0
    or ({{ measure }} is null) <> (reason is not null)
{{ 'union all' if not loop.last }}
{% endfor %}
