{# Each rule of disclosure control, on every cell of a released cube. Before noise, its grand total
   is all the time and events of its exact `cells`. `is_held`: rows may be an earlier edition's.
   `is_public`: its tables are, so only its grain and its total are tested. #}
{% test cells_are_protected(model, cube, cells, dimensions, counts, is_held=false, is_public=false) %}
{% set rules = lexiscube.study().released.rules %}
with faults as (
    select
        case
            when status = 'published' and unweighted_ticks < {{ rules.min_people }} * longest_ticks
                then 'a thin cell is published'
            when unweighted_ticks = 0 and true_events = 0
                then 'a cell has neither time nor events'
            when status <> 'published'
                and coalesce(person_years, n_{{ counts | join(', n_') }}, rate_per_1000) is not null
                then 'a withheld cell holds a value'
            {% for count in counts %}
            when noisy_{{ count }} is null and true_{{ count }} is not null
                then 'a count has no noise'
            when abs(noisy_{{ count }} - true_{{ count }}) > {{ rules.max_noise }}
                then 'a noise is too large'
            when true_{{ count }} = 0 and noisy_{{ count }} <> 0
                then 'a zero is not zero'
            when noisy_{{ count }} <> 0 and noisy_{{ count }} <= {{ rules.max_hidden_count }}
                then 'a small count is shown'
            {% endfor %}
            when status = 'published' and (person_years is null or n_events is null)
                then 'a published cell lacks a value'
            when abs(person_years / mean_weight * {{ lexiscube.year_ticks() }} - unweighted_ticks)
                > longest_ticks + 0.501 * {{ lexiscube.year_ticks() }} / mean_weight
                then 'person-years are moved too far'
            {% if is_held %}
            when abs(current_events - true_events) > {{ rules.max_noise }}
                or abs(current_ticks - unweighted_ticks) > {{ rules.max_noise }} * longest_ticks
                then 'a cell that has moved keeps its old values'
            {% endif %}
            when abs(rate_per_1000 - 1000 * n_events / person_years) > 0.001
                then 'a rate does not come from the released values'
        end as fault
    from {{ model }}
    where not {{ is_public }}

    union all

    select 'a cell is given twice' as fault
    from {{ model }}
    group by {{ dimensions | join(', ') or 'fault' }}
    having count(*) > 1

    union all

    select 'its total is not that of its cells' as fault
    where (
        select {{ '[sum(current_events), sum(current_ticks)]' if is_held else '[sum(true_events), sum(unweighted_ticks)]' }}
        from {{ model }}
        where true {% for column in dimensions %}and {{ column }} = '_T' {% endfor %}
    ) is distinct from (
        select [{{ lexiscube.whole_sum('unweighted_events') }}, {{ lexiscube.whole_sum('unweighted_ticks') }}]
        from {{ cells }} where is_kept
    )
)

select distinct 'The cube {{ cube }} is not safe to release: ' || fault || '.' as message
from faults
where fault is not null
{% endtest %}
