{# One row per stratum: a cohort that starts childless and lives through every age group.

   `ages` has stratum_id, step (1, 2, ... in order of age), is_last, width, n_parities and `rates`,
   a list by parity with null where a cell has no rate.

   The cohort is the list `births`: 1, then its births per head of order 1, of order 2, and so on.
   The last item holds all the births at the open parity. #}
{% macro parity_cohorts(ages) -%}
with recursive paces as materialized (
    select
        *,
        -- Any pace will do that is positive and no less than the fastest rate.
        greatest(list_max(rates), 0.01) as pace,
        pace * width as mean_jumps,
        list_transform(rates, lambda rate: coalesce(rate, 0) / pace) as chances
    from {{ ages }}
),

cohorts as (
    select
        stratum_id,
        0 as step,
        false as is_last,
        list_resize([1e0], n_parities + 1, 0e0) as births,
        0e0 as share_unobserved
    from paces
    where step = 1

    union all

    select
        stratum_id,
        paces.step,
        paces.is_last,
        {{ lexiscube.births_after_age_group('cohorts.births') }} as later_births,
        greatest(
            share_unobserved,
            list_sum(list_transform(rates, lambda rate, position:
                if(rate is null, {{ lexiscube.share_at_parity('later_births', 'position') }}, 0)
            ))
        )
    from cohorts
    inner join paces using (stratum_id)
    where paces.step = cohorts.step + 1
)

select stratum_id, births[2:] as births_by_order, share_unobserved
from cohorts
where is_last
{%- endmacro %}


{# Those who reached a parity (position 1 is parity 0), less those who left it. #}
{% macro share_at_parity(births, position) -%}
    ({{ births }}[{{ position }}] - if({{ position }} = n_parities, 0, {{ births }}[{{ position }} + 1]))
{%- endmacro %}


{# The exact passage through one age group, in which a person may have several births.

   By uniformisation: everyone gets a Poisson number of jumps, and each jump is a birth with the
   chance rate / pace. The sum over that number runs from the far tail down, by Horner's rule.
   Unlike the closed formula, this needs no care when two parities have the same rate. #}
{% macro births_after_age_group(births) -%}
    list_reduce(
        list_transform(
            generate_series(cast(mean_jumps + 7 * sqrt(mean_jumps) + 8 as int), 0, -1),
            lambda n_jumps: list_transform({{ births }}, lambda item:
                item * exp(n_jumps * ln(mean_jumps) - mean_jumps - lgamma(n_jumps + 1))
            )
        ),
        lambda tail, term: list_transform(term, lambda item, position:
            item + tail[position] + if(
                position = 1, 0,
                chances[position - 1] * {{ lexiscube.share_at_parity('tail', 'position - 1') }}
            )
        )
    )
{%- endmacro %}
