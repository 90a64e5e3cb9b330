-- One row per released cube and cell, with every total: what is released, beside the unweighted
-- values that the tests hold it against.
{{ config(materialized='parts', meta={'part': 'cube'}) }}
{% set sums, events = ref('cube_sums'), ref('keyed_events') %}
{% set codes, noise = ref('category_codes'), ref('noise_table') %}
{% set rules = study().released.rules %}
{% set all_counts = ['events', 'deliveries', 'multiple_deliveries'] %}
select
    '' as cube,
    {% for column in code_columns() %}
    '' as {{ column }},
    {% endfor %}
    '' as status,
    cast(0 as bigint) as person_years,
    {% for count in all_counts %}
    cast(0 as bigint) as n_{{ count }},
    0 as noisy_{{ count }},
    0 as true_{{ count }},
    {% endfor %}
    0e0 as rate_per_1000,
    0e0 as mean_weight,
    cast(0 as bigint) as unweighted_ticks,
    cast(0 as bigint) as longest_ticks
where false

{% for cube in released_cubes() %}
{{ next_part(cube.name) }}
(
    with cells_0 as (
        {{ finest_cells(cube, sums, events) }}
    ),

    {# Causes come last, as they multiply the rows of time. #}
    {% for axis in cube.axes | rejectattr('role', 'eq', 'cause') | list
        + cube.axes | selectattr('role', 'eq', 'cause') | list %}
    cells_{{ loop.index }} as (
        {{ summed_along(cube, axis, 'cells_' ~ loop.index0, codes) }}
    ),
    {% endfor %}

    noisy_cells as (
        select
            cells.*,
            {% for count in cube.counts %}
            cells.true_{{ count }} + {{ noise_of('true_' ~ count, 'key_of_' ~ count, noise) }}
                as noisy_{{ count }},
            {% endfor %}
            {{ longest_ticks_in_cube(cube) }} as longest_ticks,
            cells.unweighted_ticks >= {{ rules.min_people }} * longest_ticks as is_published
        from cells_{{ cube.axes | length }} as cells
        where cells.unweighted_ticks > 0 or cells.true_events > 0
    )

    select
        {{ sql_text(cube.name) }} as cube,
        {% for column in code_columns() %}
        {{ 'null as' if loop.index > cube.axes | length }} {{ column }},
        {% endfor %}
        if(is_published, 'published', 'withheld') as status,
        case
            when is_published
                then round(cast({{ time_terms(cube) | last }} as double) / {{ year_ticks() }})
        end as person_years,
        {% for count in all_counts %}
        {% if count not in cube.counts %}
        null as n_{{ count }},
        null as noisy_{{ count }},
        null as true_{{ count }},
        {% else %}
        {% if cube.is_weighted %}
        -- Whole numbers: the decimals of a mean weight would give away the count it divides by.
        -- The largest noises are rounded inwards, so that none grows past its limit.
        {% set weighted = 'noisy_%s * cast(weighted_%s as double) / greatest(true_%s, 1)'
            % (count, count, count) %}
        case
            when not is_published then null
            when noisy_{{ count }} - true_{{ count }} = {{ rules.max_noise }}
                then floor({{ weighted }})
            when true_{{ count }} - noisy_{{ count }} = {{ rules.max_noise }}
                then ceil({{ weighted }})
            else round({{ weighted }})
        end as n_{{ count }},
        {% else %}
        case when is_published then noisy_{{ count }} end as n_{{ count }},
        {% endif %}
        noisy_{{ count }},
        true_{{ count }},
        {% endif %}
        {% endfor %}
        round(1000 * n_events / nullif(person_years, 0), 3) as rate_per_1000,
        {{ 'cast(ticks as double) / nullif(unweighted_ticks, 0)' if cube.is_weighted else 1 }}
            as mean_weight,
        unweighted_ticks,
        longest_ticks
    from noisy_cells
)
{% endfor %}
