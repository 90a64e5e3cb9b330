-- One row per sample, person and episode, with true dates. The register's episodes are joined up,
-- so that nothing shows of a move unless the sample asks for moves between larger areas.
{{ config(materialized='parts') }}
{% set episodes, drawn = ref('episodes'), ref('sample_members') %}
{{ dimension_joins() }}
select
    '' as sample_name,
    0 as person_number,
    0 as episode,
    0 as parity,
    '' as area,
    {{ never() }} as birth_date,
    {{ never() }} as start_date,
    {{ never() }} as end_date,
    '' as end_reason,
    0 as n_live_born,
    true as is_from_opening,
    true as is_to_closing
where false

{% for sample in study().released.samples %}
{% set moves = sample.moves %}
{{ next_part(sample.name) }}
(
    with followed as (
        select
            drawn.person_number,
            episodes.parity,
            episodes.birth_date,
            episodes.start_date,
            episodes.end_date,
            episodes.start_reason,
            episodes.end_reason,
            episodes.n_live_born,
            {{ merged(category(moves.dimension), moves.axis.merges) if moves else "''" }}
                as area,
            row_number() over life as step,
            coalesce(
                lag(episodes.end_tick) over life <> episodes.start_tick
                or lag(episodes.end_reason) over life = 'exit',
                false
            ) as is_return
        from {{ episodes }} as episodes
        inner join {{ drawn }} as drawn
            on
                episodes.person_id = drawn.person_id
                and drawn.sample_name = {{ sql_text(sample.name) }}
        {{ dimension_joins([moves.dimension] if moves else []) }}
        where episodes.population = {{ sql_text(sample.population) }}
        window life as (
            partition by drawn.person_number
            order by episodes.start_tick, episodes.parity, episodes.end_tick
        )
    ),

    changes as (
        select
            *,
            count_if(is_return) over life as n_returns,
            is_return
            or coalesce(parity <> lag(parity) over life, true)
            or area <> lag(area, 1, area) over life as is_new_episode
        from followed
        window life as (partition by person_number order by step)
    ),

    numbered as (
        select
            *,
            count_if(is_new_episode) over (partition by person_number order by step) as episode
        from changes
        {% if sample.access == 'public' %}
        where n_returns = 0
        {% endif %}
    )

    select
        {{ sql_text(sample.name) }} as sample_name,
        person_number,
        episode,
        parity,
        nullif(area, '') as area,
        birth_date,
        min(start_date) as start_date,
        max(end_date) as end_date,
        max_by(end_reason, step) as end_reason,
        max_by(n_live_born, step) as n_live_born,
        min_by(start_reason, step) = 'opening' as is_from_opening,
        max(end_date) = {{ window_date('end') }} and max_by(end_reason, step) = 'censored'
            as is_to_closing
    from numbered
    group by person_number, episode, parity, area, birth_date
)
{% endfor %}
