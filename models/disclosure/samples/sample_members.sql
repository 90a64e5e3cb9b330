-- One row per sample and person drawn into it, with their new numbers and their variables.
{{ config(materialized='parts') }}
{% set episodes, census_members = ref('episodes'), ref('census_members') %}
{% set released = study().released %}
{{ dimension_joins() }}
select
    '' as sample_name,
    '' as person_id,
    '' as unit_id,
    cast(0 as bigint) as unit_number,
    cast(0 as bigint) as person_number,
    0e0 as weight,
    cast([] as text[]) as codes,
    cast(0 as bigint) as n_alike
where false

{% for sample in released.samples %}
{% set salt = sql_text(sample.name ~ ':') %}
{% set shown = sample.variables | map(attribute='dimension') | list %}
{% set filtered = sample.filters | map(attribute='dimension') | list %}
{% set variables = category_columns(shown) %}
{{ next_part(sample.name) }}
(
    with first_days as (
        select person_id, min(start_date) as start_date
        from {{ episodes }}
        where population = {{ sql_text(sample.population) }}
        group by person_id
    ),

    people as (
        select
            episodes.person_id,
            {% if sample.unit == 'dwelling' %}
            -- Someone with no known dwelling is drawn alone.
            coalesce('d' || homes.dwelling_id, 'p' || episodes.person_id) as unit_id,
            {% else %}
            'p' || episodes.person_id as unit_id,
            {% endif %}
            ''{% for each in sample.strata %} || chr(31) || {{ category(each) }}{% endfor %}
                as stratum,
            {% for each in sample.variables %}
            {{ merged(category(each.dimension), each.axis.merges) }} as category_{{ loop.index }},
            {% endfor %}
            episodes.weight
        from {{ episodes }} as episodes
        inner join first_days
            on
                episodes.person_id = first_days.person_id
                and episodes.start_date = first_days.start_date
        {{ dimension_joins(sample.strata + shown + filtered, sample.census) }}
        {% if sample.unit == 'dwelling' %}
        inner join {{ census_members }} as homes
            on episodes.person_id = homes.person_id and homes.census = {{ sql_text(sample.census) }}
        {% endif %}
        where
            episodes.population = {{ sql_text(sample.population) }}
            and episodes.start_reason <> 'birth'
            {% for filter in sample.filters %}
            and {{ passes(filter, category(filter.dimension)) }}
            {% endfor %}
    ),

    combinations as (
        select {% for column in variables %}{{ column }}, {% endfor %}count(*) as n_alike
        from people
        group by all
    ),

    units as (
        {% if sample.unit == 'dwelling' %}
        select unit_id, min(stratum) as stratum from people group by unit_id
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

    members as (
        select
            people.*,
            {{ secret_digest("'order:' || " ~ salt ~ ' || people.unit_id') }} as unit_lot,
            {{ secret_digest("'line:' || " ~ salt ~ ' || people.person_id') }} as person_lot
        from people
        inner join drawn_units on people.unit_id = drawn_units.unit_id
    )

    select
        {{ sql_text(sample.name) }} as sample_name,
        members.person_id,
        members.unit_id,
        dense_rank() over (order by members.unit_lot) as unit_number,
        row_number() over (order by members.unit_lot, members.person_lot) as person_number,
        round(cast(members.weight as double) / {{ sample.fraction }}, 4) as weight,
        case
            when combinations.n_alike >= {{ released.rules.min_people if sample.access == 'public' else 0 }}
                then {{ list_of(category_columns(shown, 'members.')) }}
        end as codes,
        combinations.n_alike
    from members
    inner join combinations
        on
            true
            {% for column in variables %}
            and members.{{ column }} = combinations.{{ column }}
            {% endfor %}
)
{% endfor %}
