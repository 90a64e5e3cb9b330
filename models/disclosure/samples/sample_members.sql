-- One row per sample and person drawn into it, with their new numbers and their variables.
{{ config(materialized='parts') }}
{% set episodes, released = ref('episodes'), study().released %}
{{ dimension_joins() }}
select
    '' as sample_name,
    '' as person_id,
    '' as unit_id,
    0 as dwelling_number,
    0 as person_number,
    0e0 as weight,
    cast([] as text[]) as codes,
    0 as n_alike
where false

{% for sample in released.samples %}
{% set salt, is_public = sql_text(sample.name ~ ':'), sample.access == 'public' %}
{% set shown, codes = sample.variables | map(attribute='dimension') | list, [] %}
{% for each in sample.variables %}
{% do codes.append(merged(category(each.dimension), each.axis.merges)) %}
{% endfor %}
{% set framing = sample.strata + sample.filters | map(attribute='dimension') | list
    + (shown if is_public else [])
    + ([{'relation': 'members'}] if sample.unit == 'dwelling' else []) %}
{{ next_part(sample.name) }}
(
    with first_episodes as not materialized (
        select *
        from {{ episodes }}
        where population = {{ sql_text(sample.population) }} and start_reason <> 'birth'
        {% if sample.is_prospective %}
        and start_date = date '{{ sample.opening_date }}'
        {% else %}
        and (person_id, start_date) in (
            select lives.person_id, min(lives.start_date) as first_date
            from {{ episodes }} as lives
            where lives.population = {{ sql_text(sample.population) }}
            group by lives.person_id
        )
        {% endif %}
    ),

    -- Everyone who may be drawn, in few columns: the variables are fetched for the drawn alone.
    people as (
        select
            episodes.person_id,
            {% if sample.unit == 'dwelling' %}
            -- Someone with no known dwelling is drawn alone.
            coalesce('d' || members.dwelling_id, 'p' || episodes.person_id) as unit_id,
            {% else %}
            'p' || episodes.person_id as unit_id,
            {% endif %}
            ''{% for each in sample.strata %} || chr(31) || {{ category(each) }}{% endfor %}
                as stratum,
            md5_number({{ codes | join(' || chr(31) || ') if is_public and codes else "''" }})
                as combination
        from first_episodes as episodes
        {{ dimension_joins(framing, sample.census) }}
        where
            true
            {% for filter in sample.filters %}
            and {{ passes(filter, category(filter.dimension)) }}
            {% endfor %}
    ),

    combinations as (
        select combination, count(*) as n_alike
        from people
        group by combination
    ),

    units as (
        {% if sample.unit == 'dwelling' %}
        select unit_id, min(stratum) as stratum
        from people
        group by unit_id
        {% else %}
        select unit_id, stratum from people
        {% endif %}
    ),

    -- A stratum's share is rounded up or down by lot, so that every unit has the same chance.
    -- Weights that differed by stratum would name the stratum, which is often a place.
    quotas as (
        select
            stratum,
            floor(
                {{ sample.fraction }} * count(*)
                + {{ secret_draw("'quota:' || " ~ salt ~ ' || stratum') }}
            ) as n_drawn
        from units
        group by stratum
    ),

    drawn_units as (
        select units.unit_id
        from units
        inner join quotas on units.stratum = quotas.stratum
        qualify row_number() over (
            partition by units.stratum
            order by {{ secret_draw("'draw:' || " ~ salt ~ ' || units.unit_id') }}, units.unit_id
        ) <= quotas.n_drawn
    ),

    lots as (
        select
            people.person_id,
            people.unit_id,
            combinations.n_alike,
            {{ secret_digest("'order:' || " ~ salt ~ ' || people.unit_id') }} as unit_lot,
            {{ secret_digest("'line:' || " ~ salt ~ ' || people.person_id') }} as person_lot
        from people
        inner join drawn_units on people.unit_id = drawn_units.unit_id
        inner join combinations on people.combination = combinations.combination
    ),

    drawn as (
        select
            person_id,
            unit_id,
            n_alike,
            dense_rank() over (order by unit_lot) as dwelling_number,
            row_number() over (order by unit_lot, person_lot) as person_number
        from lots
    )

    select
        {{ sql_text(sample.name) }} as sample_name,
        drawn.person_id,
        drawn.unit_id,
        drawn.dwelling_number,
        drawn.person_number,
        round(cast(episodes.weight as double) / {{ sample.fraction }}, 4) as weight,
        case
            when drawn.n_alike >= {{ released.rules.min_people if is_public else 0 }}
                then {{ list_of(codes) }}
        end as codes,
        {{ 'drawn.n_alike' if is_public else 'null' }} as n_alike
    from drawn
    inner join first_episodes as episodes on drawn.person_id = episodes.person_id
    {{ dimension_joins(shown, sample.census) }}
)
{% endfor %}
