-- One row per tabulation and cell, with exact sums; and one more for all that the tabulation's
-- groups and `where` leave out. Cause splits the events only: each cause gets the whole exposure.
{{ config(materialized='parts', meta={'part': 'tabulation'}) }}
{% set scans = {'edges': ref('lexis_triangles'), 'slices': ref('lexis_slices')} %}
{% set cause_list, cause_ranges = ref('causes'), ref('cause_ranges') %}
{% set plan = study() %}
{{ tabulated_events() }}
select
    '' as tabulation,
    true as is_kept,
    {{ list_of([]) }} as categories,
    0 as age,
    0 as period,
    0 as cohort,
    0 as parity,
    0 as n_rows_sharing_time,
    cast(0 as {{ exact_type() }}) as ticks,
    cast(0 as {{ exact_type() }}) as n_events,
    cast(0 as {{ exact_type() }}) as n_deliveries,
    cast(0 as {{ exact_type() }}) as n_multiple_deliveries,
    cast(0 as decimal(38, 16)) as event_variance,
    cast(0 as bigint) as unweighted_ticks,
    cast(0 as bigint) as unweighted_events,
    cast(0 as bigint) as unweighted_deliveries,
    cast(0 as bigint) as unweighted_multiple_deliveries
where false

{% for cube in plan.tabulations %}
{% set cell = category_columns(cube.dimensions) + ['age', 'period', 'cohort', 'parity'] %}
{% set crossed_causes = cube.dimensions | selectattr('role', 'eq', 'cause') | list %}
{{ next_part(cube.name) }}
(
    with causes as (
        select distinct
            {% for dimension in crossed_causes %}{{ dimension.column }}, {% endfor %}1 as n_rows
        from {{ cause_list }}
        left join {{ cause_ranges }} using (cause)  -- noqa: ST07
        where
            true
            {% for filter in cube.filters if crossed_causes and filter.dimension.role == 'cause' %}
            and {{ passes(
                filter, filter.dimension.column,
                "replace(first_code, '.', '')", "replace(last_code, '.', '') || '9'"
            ) }}
            {% endfor %}
    ),

    terms as (
        {% for supply in cube.supplies %}
        {% set values = supplied_categories(cube, supply) %}
        select
            {{ is_kept(cube, values.filtered, 'scan') }} as is_kept,
            {% for value in values.crossed %}
            {{ value }} as category_{{ loop.index }},
            {% endfor %}
            {{ scale_columns(cube, 'scan') }},
            {{ 'scan.ticks' if supply.is_weighted == cube.is_weighted else 0 }} as ticks,
            {{ 0 if supply.is_weighted else 'cast(scan.ticks as bigint)' }} as unweighted_ticks,
            0 as n_events,
            0 as weight
        from {{ scans[supply.method] }} as scan
        {{ 'cross join causes' if crossed_causes }}
        where scan.scan = {{ supply.scan }}
        union all
        {% endfor %}
        select
            is_kept,
            {{ cell | join(', ') }},
            0 as ticks,
            0 as unweighted_ticks,
            n_events,
            weight
        from ({{ tabulated_events(cube, every_event=true) }}) as events
    ),

    cells as (
        select
            is_kept,
            {% for column in cell %}
            case when is_kept then {{ column }} end as {{ column }},
            {% endfor %}
            sum(ticks) as ticks,
            sum(unweighted_ticks) as unweighted_ticks,
            sum(case when n_events > 0 then cast(pow(weight * n_events, 2) as decimal(38, 16)) end)
                as event_variance,
            {% for prefix, weight in [('n_', 'weight'), ('unweighted_', 1)] %}
            sum({{ weight }} * n_events) as {{ prefix }}events,
            {% set is_birth = "'" ~ cube.event ~ "' = 'birth'" %}
            sum(case when {{ is_birth }} and n_events > 0 then {{ weight }} else 0 end)
                as {{ prefix }}deliveries,
            sum(case when {{ is_birth }} and n_events > 1 then {{ weight }} else 0 end)
                as {{ prefix }}multiple_deliveries{{ ',' if not loop.last }}
            {% endfor %}
        from terms
        group by all
    )

    select
        {{ sql_text(cube.name) }} as tabulation,
        is_kept,
        {{ list_of(category_columns(cube.dimensions)) }} as categories,
        age,
        period,
        cohort,
        parity,
        (select count(*) from causes) as n_rows_sharing_time,
        ticks,
        n_events,
        n_deliveries,
        n_multiple_deliveries,
        coalesce(event_variance, 0) as event_variance,
        unweighted_ticks,
        unweighted_events,
        unweighted_deliveries,
        unweighted_multiple_deliveries
    from cells
)
{% endfor %}
