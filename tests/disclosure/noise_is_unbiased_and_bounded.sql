-- For each count, every key picks one noise. The noises have mean 0 and a variance of V at most,
-- and none is too large or leads to a hidden count.
{% set rules = study().released.rules %}
with noises as (
    select
        *,
        first_key = lag(last_key, 1, -1) over (partition by true_count order by noise) + 1
            as is_next
    from {{ ref('noise_table') }}
)

select
    'No noise for a count of ' || true_count || ' meets release.disclosure in study.yml. '
    || 'Raise `noise_variance` or `max_noise`.' as message
from noises
group by true_count
having
    not bool_and(is_next)
    or max(last_key) <> {{ key_range() }} - 1
    or abs(sum(probability * noise)) > 1e-5
    or sum(probability * noise * noise) > {{ rules.noise_variance }} + 1e-5
    or max(abs(noise)) > {{ rules.max_noise }}
    or bool_or(true_count + noise <> 0 and true_count + noise <= {{ rules.max_hidden_count }})
