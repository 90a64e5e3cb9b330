-- One row per sample, person and episode, with the moved dates beside the true ones.
-- Each date has a shift of its own. The days on which all follow-up opens and closes stay put:
-- everyone knows them, so moving them would only show a shift.
{{ config(materialized='parts') }}
{% set all_spells, members = ref('sample_spells'), ref('sample_members') %}
{% set released = study().released %}
{% set shift = released.rules.max_date_shift %}
select
    '' as sample_name,
    0 as person_number,
    0 as episode,
    '' as area,
    {% for name in ['birth_date', 'start_date', 'end_date'] %}
    {{ never() }} as {{ name }},
    {{ never() }} as true_{{ name }},
    {% endfor %}
    '' as end_reason,
    0 as parity,
    0 as n_live_born
where false

{% for sample in released.samples %}
{% set opening = "date '%s'" % sample.opening_date %}
{{ next_part(sample.name) }}
(
    with spells as not materialized (
        select * from {{ all_spells }}
        where sample_name = {{ sql_text(sample.name) }}
    ),

    true_dates as (
        select distinct
            person_number,
            unnest([
                birth_date,
                case when not is_from_opening then start_date end,
                case when not is_to_closing then end_date end
            ]) as true_date
        from spells
    ),

    -- No date crosses the opening or the closing day. The draw belongs to the unit and the day, so
    -- a birth moves alike for the child and the parents of one dwelling, and in every sample.
    draws as (
        select
            dates.person_number,
            dates.true_date,
            greatest(
                dates.true_date - {{ shift }},
                if(dates.true_date >= {{ opening }}, {{ opening }}, null)
            ) as earliest,
            least(
                dates.true_date + {{ shift }},
                if(dates.true_date < {{ opening }}, {{ opening }} - 1, {{ window_date('end') }})
            ) as latest,
            earliest + cast(floor(
                (latest - earliest + 1)
                * {{ secret_draw("'shift:' || cast(dates.true_date as text) || members.unit_id") }}
            ) as int) as drawn_date
        from true_dates as dates
        inner join {{ members }} as members on dates.person_number = members.person_number
        where members.sample_name = {{ sql_text(sample.name) }} and dates.true_date is not null
    ),

    ranks as (
        select
            person_number,
            true_date,
            drawn_date,
            row_number() over (partition by person_number order by true_date) as true_rank,
            row_number() over (partition by person_number order by drawn_date) as drawn_rank
        from draws
    ),

    -- Handing the drawn dates out in order keeps a life in order, and each within its reach.
    moves as (
        select own.person_number, own.true_date, given.drawn_date as moved_date
        from ranks as own
        inner join ranks as given
            on own.person_number = given.person_number and own.true_rank = given.drawn_rank
    )

    select
        spells.sample_name,
        spells.person_number,
        spells.episode,
        spells.area,
        births.moved_date as birth_date,
        spells.birth_date as true_birth_date,
        if(spells.is_from_opening, spells.start_date, starts.moved_date) as start_date,
        spells.start_date as true_start_date,
        if(spells.is_to_closing, spells.end_date, ends.moved_date) as end_date,
        spells.end_date as true_end_date,
        spells.end_reason,
        spells.parity,
        spells.n_live_born
    from spells
    {% for name in ['birth', 'start', 'end'] %}
    left join moves as {{ name }}s
        on
            spells.person_number = {{ name }}s.person_number
            and spells.{{ name }}_date = {{ name }}s.true_date
    {% endfor %}
)
{% endfor %}
