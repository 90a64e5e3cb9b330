-- Each rule of the maps, on every released area and reference curve.
{% set cells, curves = ref('_map_cells'), ref('_map_curves') %}
{% set areas, clusters = ref('map_areas'), ref('cluster_summaries') %}
{% set released = study().released %}
with faults as (
    select
        map,
        case
            when method not in ('spatial_model', 'local_bootstrap') then 'it shows ' || method
            {% for name in map_figures() | list + map_classes() | list %}
            when status = 'withheld' and {{ name }} is not null then 'a withheld area holds a value'
            {% endfor %}
            {% for figure, decimals in map_figures().items() %}
            when abs({{ figure }} - round({{ figure }}, {{ decimals }})) > 1e-9
                then 'an estimate is not rounded'
            {% endfor %}
        end as fault
    from {{ cells }}

    {% if released.maps %}
    union all

    select cells.map, 'a thin area is published' as fault
    from {{ cells }} as cells
    inner join {{ areas }} as areas
        on {{ is_of_stratum('cells', 'areas') }} and cells.area_id = areas.area_id
    inner join {{ released_maps() }} as maps on areas.map = maps.name
    where cells.status <> 'withheld' and {{ is_thin_area('areas', 'maps') }}

    union all

    select curves.map, 'it shows the curves of a small cluster' as fault
    from {{ curves }} as curves
    left join {{ clusters }} as clusters
        on
            {{ is_of_stratum('curves', 'clusters', ['sex', 'period']) }}
            and curves.cluster = clusters.cluster
    where coalesce(clusters.n_complete, 0) < {{ released.rules.min_people }}
    {% endif %}
)

select distinct 'The map ' || map || ' is not safe to release: ' || fault || '.' as message
from faults
where fault is not null
