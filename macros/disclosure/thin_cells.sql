{# The longest that one person can spend in a cell, in ticks: the least of the window and some
   widths in years, of which the null ones set no limit. With no limit at all, it is a year. #}
{% macro longest_ticks(widths) -%}
    coalesce(
        least(
            {%- for width in widths %}
            cast({{ width }} as bigint) * {{ year_ticks() }},
            {%- endfor %}
            {%- if study().window %}
            {{ tick(window_date('end'), 2) }} - {{ tick(window_date('start'), 0) }}
            {%- else %}
            null
            {%- endif %}
        ),
        {{ year_ticks() }}
    )
{%- endmacro %}


{# For a cube's cell: its age group, its period, and all the ages and periods that the cube keeps,
   which is what limits a total. #}
{% macro longest_ticks_in_cube(cube) -%}
    {%- set widths = [cube.longest_years or 'null'] -%}
    {%- for axis in cube.axes -%}
        {%- if axis.role == 'scale' and axis.dimension in ('age', 'period') -%}
            {%- set start = 'try_cast(code_' ~ loop.index ~ ' as int)' -%}
            {%- set breaks = list_of(axis.breaks, 'int') if axis.breaks else 'cast(null as int[])' -%}
            {%- do widths.append(group_end(breaks, start) ~ ' - ' ~ start) -%}
        {%- endif -%}
    {%- endfor -%}
    {{ longest_ticks(widths) }}
{%- endmacro %}


{# Whether a row of small_area.areas is thin, once it is joined to `released_maps()`. #}
{% macro is_thin_area(areas, maps) -%}
    (
        {{ maps }}.has_exposure
        and round(coalesce({{ areas }}.unweighted_person_years, 0) * {{ year_ticks() }})
        < {{ study().released.rules.min_people }} * {{ longest_ticks([
            maps ~ '.longest_years',
            group_end(maps ~ '.periods', areas ~ '.period') ~ ' - ' ~ areas ~ '.period',
        ]) }}
    )
{%- endmacro %}
