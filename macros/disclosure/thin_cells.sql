{# The longest that one person can spend in a cell, in ticks: the least of the window and some
   widths in years, of which the null ones set no limit. With no limit at all, it is a year. #}
{% macro longest_ticks(widths) -%}
    coalesce(
        least(
            {%- for width in widths %}
            cast({{ width }} as bigint) * {{ lexiscube.year_ticks() }},
            {%- endfor %}
            {%- if lexiscube.study().window %}
            {{ lexiscube.tick(lexiscube.window_date('end'), 2) }} - {{ lexiscube.tick(lexiscube.window_date('start'), 0) }}
            {%- else %}
            null
            {%- endif %}
        ),
        {{ lexiscube.year_ticks() }}
    )
{%- endmacro %}


{# The years in a released cell's group of ages or periods; null for a total or an open group. #}
{% macro group_width(code, breaks) -%}
    {%- set start = 'try_cast(' ~ code ~ ' as int)' -%}
    {{ lexiscube.group_end(lexiscube.list_of(breaks, 'int') if breaks else 'cast(null as int[])', start) }} - {{ start }}
{%- endmacro %}


{# Whether a row of small_area.areas is thin, once it is joined to `released_maps()`. #}
{% macro is_thin_area(areas, maps) -%}
    (
        {{ maps }}.has_exposure
        and round(coalesce({{ areas }}.unweighted_person_years, 0) * {{ lexiscube.year_ticks() }})
        < {{ lexiscube.study().released.rules.min_people }} * {{ lexiscube.longest_ticks([
            maps ~ '.longest_years',
            lexiscube.group_end(maps ~ '.periods', areas ~ '.period') ~ ' - ' ~ areas ~ '.period',
            lexiscube.group_end(maps ~ '.age_bands', areas ~ '.age_band')
            ~ ' - ' ~ areas ~ '.age_band',
        ]) }}
    )
{%- endmacro %}
