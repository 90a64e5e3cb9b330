-- One row per released map, stratum, method and area: rounded estimates, and never a count.
-- local_eb stays inside: it has no interval, and is a plain function of the exact counts.
{% set areas, ratios, fertility = ref('map_areas'), ref('ratios'), ref('fertility') %}
{% set figures, classes = map_figures(), map_classes() %}
select
    '' as map,
    '' as sex,
    '' as period,
    '' as method,
    '' as area_id,
    0e0 as x,
    0e0 as y,
    {% for figure in figures %}
    0e0 as {{ figure }},
    {% endfor %}
    {% for name, type in classes.items() %}
    cast(null as {{ type }}) as {{ name }},
    {% endfor %}
    '' as status,
    '' as age_band
where false

{% if study().released.maps %}
union all
(
    -- A bootstrap's interval starts at 0 only where the area has no event and few neighbours have
    -- any. There, the areas with a count that a cube would hide get the same lower limit.
    with judged_ratios as (
        select
            *,
            method = 'local_bootstrap' and ratio is not null and (
                ratio_low < 0.015
                or (
                    n_neighbours_with_events <= 3
                    and observed <= {{ study().released.rules.max_hidden_count }}
                )
            ) as is_floored
        from {{ ratios }}
    ),

    estimates as (
        select * replace (
            if(is_floored, least(0.01, ratio), ratio_low) as ratio_low,
            if(is_floored and ratio_low > 1, 'average', class) as class
        )
        from judged_ratios
        union all by name
        select * from {{ fertility }}
    ),

    released_areas as (
        select
            areas.map,
            areas.sex,
            areas.period,
            areas.age_band,
            areas.area_id,
            -- The mean of a few homes would point at one of them.
            if(maps.is_placed_by_homes, round(areas.x, -2), areas.x) as x,
            if(maps.is_placed_by_homes, round(areas.y, -2), areas.y) as y,
            {{ is_thin_area('areas', 'maps') }}
            or list_contains(maps.merged_areas, lower(areas.area_id)) as is_withheld
        from {{ areas }} as areas
        inner join {{ released_maps() }} as maps on areas.map = maps.name
        where areas.sex is distinct from 'unknown'
    )

    select
        areas.map,
        {{ stratum_codes('areas') }},
        estimates.method,
        areas.area_id,
        areas.x,
        areas.y,
        {% for figure, decimals in figures.items() %}
        if(areas.is_withheld, null, round(estimates.{{ figure }}, {{ decimals }})) as {{ figure }},
        {% endfor %}
        {% for name in classes %}
        if(areas.is_withheld, null, estimates.{{ name }}) as {{ name }},
        {% endfor %}
        if(areas.is_withheld, 'withheld', estimates.status) as status,
        coalesce(cast(areas.age_band as text), '_T') as age_band
    from released_areas as areas
    inner join estimates
        on {{ same_stratum('areas', 'estimates') }} and areas.area_id = estimates.area_id
    where estimates.method <> 'local_eb'
)
{% endif %}
