-- Longitudes and latitudes would put the whole region in one cell, with no other sign.
with points as (
    {% for kind in ['buildings', 'stays', 'snapshots', 'movements'] %}
    select
        file,
        file_line,
        x,
        y,
        greatest(abs(x), abs(y)) <= 180 and (x <> floor(x) or y <> floor(y)) as is_like_degrees
    from {{ ref('input_' ~ kind) }}
    where x <> 0 and y <> 0
    {{ 'union all' if not loop.last }}
    {% endfor %}
)

select
    file || ', line ' || min(file_line) filter (where is_like_degrees) || ': x and y ('
    || min_by(x || ', ' || y, file_line) filter (where is_like_degrees)
    || ') look like degrees of longitude and latitude, as most of this file''s do. Grid cells need '
    || 'metres. Project the points (in QGIS, or with ogr2ogr -t_srs), and name that system in '
    || 'study.yml, such as' || chr(10) || '    crs: EPSG:25830' as message
from points
group by file
having avg(cast(is_like_degrees as int)) > 0.5
