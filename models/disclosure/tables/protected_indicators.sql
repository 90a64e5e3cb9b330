-- One row per released cube, kind of indicator and cell. Indicators are worked out again from the
-- released cells, so they tell nothing that those do not.
{{ config(materialized='parts', meta={'part': 'cube'}) }}
{% set cells, standard = ref('protected_cells'), ref('european_standard_population') %}
{% set released = study().released %}
{% set methods = {
    'life_table': life_tables,
    'fertility_table': fertility_tables,
    'standardised_rates': standardised_rates,
} %}
select
    '' as cube,
    '' as kind,
    cast([] as text[]) as codes,
    '' as status,
    cast([] as double[]) as figures
where false

{% for cube in released.cubes %}
{% set names = cube.axes | map(attribute='dimension') | list %}
{% for product in released.products if product.subject == cube.name and product.kind in methods %}
{% set axes = product.axes | selectattr('kept', 'none') | list %}
{% set strata = axes | rejectattr('dimension', 'eq', 'age') | list %}
{{ next_part(cube.name) }}
(
    with released_cells as (
        select
            cube as tabulation,
            -- Periods and cohorts have totals, so they go among the categories.
            cast([
                {% for axis in strata %}
                code_{{ names.index(axis.dimension) + 1 }}{{ ',' if not loop.last }}
                {% endfor %}
            ] as text[]) as categories,
            try_cast(code_{{ names.index('age') + 1 }} as int) as age,
            cast(null as int) as period,
            cast(null as int) as cohort,
            {% if product.kind == 'fertility_table' and 'parity' in names %}
            try_cast(code_{{ names.index('parity') + 1 }} as int) as parity,
            {% else %}
            cast(null as int) as parity,
            {% endif %}
            cast(person_years as double) as person_years,
            cast(n_events as double) as n_events,
            -- The variance of a Poisson count, and that of its noise.
            mean_weight * n_events
            + sign(n_events) * {{ released.rules.noise_variance }} * mean_weight * mean_weight
                as event_variance,
            person_years / nullif(mean_weight, 0) as unweighted_person_years
        from {{ cells }}
        where
            cube = {{ sql_text(cube.name) }}
            {% for axis in strata if not axis.has_total %}
            and code_{{ names.index(axis.dimension) + 1 }} <> '_T'
            {% endfor %}
    ),

    indicators as (
        select *, {{ product.measures[0] }} is null and contains(reason, 'withheld') as is_withheld
        from ({{ methods[product.kind]('released_cells') }}) as results  -- noqa: PRS
    )

    select
        tabulation as cube,
        '{{ product.kind }}' as kind,
        [
            {% for axis in axes %}
            {% if axis in strata %}
            categories[{{ strata.index(axis) + 1 }}],
            {% else %}
            cast(age as text),
            {% endif %}
            {% endfor %}
        ] as codes,
        if(is_withheld, 'withheld', 'published') as status,
        if(is_withheld, null, [{{ product.measures | join(', ') }}]) as figures
    from indicators
)
{% endfor %}
{% endfor %}
