-- Each rule of disclosure control, on every cell of every released cube that has changed.
{% set rules = study().released.rules %}
{% set counts = ['events', 'deliveries', 'multiple_deliveries'] %}
with cells as not materialized (
    select * from {{ ref('protected_cells') }}
    where cube not in ({{ sql_texts([''] + unchanged_cubes()) }})
),

faults as (
    select
        cube,
        case
            when status = 'published' and unweighted_ticks < {{ rules.min_people }} * longest_ticks
                then 'a thin cell is published'
            when unweighted_ticks = 0 and true_events = 0
                then 'a cell has neither time nor events'
            when status <> 'published' and coalesce(
                person_years, n_{{ counts | join(', n_') }},
                rate_per_1000
            ) is not null
                then 'a withheld cell holds a value'
            {% for count in counts %}
            when true_{{ count }} is not null and noisy_{{ count }} is null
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
            when abs(rate_per_1000 - 1000 * n_events / person_years) > 0.001
                then 'a rate does not come from the released values'
        end as fault
    from cells

    union all

    select cube, 'a cell is given twice' as fault
    from cells
    group by cube, md5_number(concat_ws(chr(31), {{ code_columns() | join(', ') }}))
    having count(*) > 1
)

select distinct 'The cube ' || cube || ' is not safe to release: ' || fault || '.' as message
from faults
where fault is not null
