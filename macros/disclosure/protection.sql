{# One row per cell and total of `cells`: what is released, beside the unweighted values that the
   tests hold it against. `longest_ticks` is the longest that one person can spend in a cell. #}
{% macro protect(cells, dimensions, counts, is_weighted, longest_ticks) -%}
{%- set noise_table = ref('lexiscube', 'noise_table') -%}
{%- set rules = lexiscube.study().released.rules -%}
{%- set on_people = lexiscube.is_keyed_on_people() -%}
{%- set wholes = {'deliveries': 'events', 'multiple_deliveries': 'deliveries'} if on_people else {} -%}
with judged_cells as (
    select
        *,
        {{ longest_ticks }} as longest_ticks,
        -- A published table may withhold a value itself.
        coalesce(unweighted_ticks >= {{ rules.min_people }} * longest_ticks, false)
        and unweighted_events is not null as is_published
        {%- if on_people %},
        -- Of the people and their time. A withheld cell shows no noise, so it is spared the hash.
        case
            when is_published then {{ lexiscube.secret_digest("'t:' || unweighted_ticks || ':' || key_of_time") }}
        end as digest
        {%- endif %}
    from {{ cells }}
    where unweighted_ticks is distinct from 0 or unweighted_events is distinct from 0
),

keyed_cells as (
    select *, {{ 'coalesce(' ~ lexiscube.key_of('digest') ~ ', 0)' if on_people else 0 }} as key_of_people
    from judged_cells
),

noisy_cells as (
    select
        *,
        {%- for count in counts %}
        unweighted_{{ count }}
        + {{ lexiscube.noise_of('unweighted_' ~ count, '(key_of_people + key_of_' ~ count ~ ')', noise_table) }}
            as noisy_{{ count }},
        {%- endfor %}
        {{ lexiscube.time_noise('digest', 'longest_ticks') if on_people else 0 }} as time_noise,
        {{ 'cast(weighted_ticks as double) / nullif(unweighted_ticks, 0)' if is_weighted else '1e0' }}
            as mean_weight
    from keyed_cells
)

select
    {%- for column in dimensions %}
    {{ column }},
    {%- endfor %}
    if(is_published, 'published', 'withheld') as status,
    cast(case when is_published then round(
        (cast({{ 'weighted_ticks' if is_weighted else 'unweighted_ticks' }} as double) + time_noise * mean_weight)
        / {{ lexiscube.year_ticks() }}
    ) end as bigint) as person_years,
    {%- for count in counts %}
    {%- set noisy = lexiscube.weighted_count(count, rules.max_noise) if is_weighted else 'noisy_' ~ count %}
    {#- Noise must not leave more deliveries than births. This reads released values alone. #}
    cast(case when is_published then
        {{ 'least(%s, n_%s)' % (noisy, wholes[count]) if count in wholes else noisy }}
    end as bigint) as n_{{ count }},
    noisy_{{ count }},
    unweighted_{{ count }} as true_{{ count }},
    {%- endfor %}
    round(1000 * n_events / nullif(person_years, 0), 3) as rate_per_1000,
    mean_weight,
    unweighted_ticks,
    cast(longest_ticks as bigint) as longest_ticks
from noisy_cells
{%- endmacro %}


{% macro is_keyed_on_people() %}
    {{ return(lexiscube.study().released.rules.get('noise') == 'people') }}
{% endmacro %}


{# Ticks drawn evenly from minus to plus `longest`. Two cubes may give the same time different
   limits: one draw on two scales would give the time away, so the limit also picks the draw. #}
{% macro time_noise(digest, longest) -%}
    {%- set prime = 4294967291 -%}
    {{ longest }} * (
        (({{ lexiscube.key_of(digest, 2) }} + {{ lexiscube.key_of(digest, 3) }} * {{ longest }}) % {{ prime }})
        / {{ prime }} * 2 - 1
    )
{%- endmacro %}


{# The noisy count times the mean weight, as a whole number: decimals would give away the count
   that the mean divides by. The largest noises are rounded inwards, so that none grows. #}
{% macro weighted_count(count, max_noise) -%}
    {%- set noise = 'noisy_%s - unweighted_%s' % (count, count) -%}
    {%- set weighted = 'noisy_%s * cast(weighted_%s as double) / greatest(unweighted_%s, 1)'
        % (count, count, count) -%}
    case
        when {{ noise }} = {{ max_noise }} then floor({{ weighted }})
        when {{ noise }} = -{{ max_noise }} then ceil({{ weighted }})
        else round({{ weighted }})
    end
{%- endmacro %}


{# The noise that a cell's key picks for its count. A join would be clearer, but DuckDB takes the
   cells for the smaller side and hashes millions of them on a handful of counts. #}
{% macro noise_of(count, key, noise_table) -%}
    {%- set rules = lexiscube.study().released.rules -%}
    case when {{ count }} = 0 then 0 else list_filter(
        (
            select list(noises order by true_count)
            from (
                select true_count, list({'noise': noise, 'last_key': last_key} order by noise) as noises
                from {{ noise_table }}
                group by true_count
            )
        )[least({{ count }}, {{ rules.max_noise + rules.max_hidden_count + 1 }}) + 1],
        lambda entry: entry.last_key >= {{ key }} % {{ lexiscube.key_range() }}
    )[1].noise end
{%- endmacro %}


{# What an indicator's macro needs of a protected cell, from released values alone. A released 0
   may be a hidden 1 or 2: `zero_variance` is for the intervals that would take it for certain. #}
{% macro released_measures(zero_variance=0) -%}
    {%- set rules = lexiscube.study().released.rules -%}
    cast(person_years as double) as person_years,
    cast(n_events as double) as n_events,
    -- The variance of a Poisson count, and that of its noise.
    mean_weight * n_events
    + if(n_events = 0, {{ zero_variance }}, {{ rules.noise_variance }}) * mean_weight * mean_weight
        as event_variance,
    person_years / nullif(mean_weight, 0) as unweighted_person_years
{%- endmacro %}


{# Under 20 events, a rate's standard error is over 23% of it. The count is the one with noise. #}
{% macro has_few_events(noisy_events, is_withheld) -%}
    if({{ is_withheld }}, null, coalesce({{ noisy_events }}, 0) < 20)
{%- endmacro %}
