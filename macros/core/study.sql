{# The study being built: study.yml, validated, with what lexiscube.plan works out from it.
   While dbt parses there is no study, so one parse serves them all. #}
{% macro study() %}
    {% if not execute %}
        {{ return({
            'seed': 1, 'crs': none, 'window': none, 'max_rejected_share': 0,
            'inputs': {}, 'censuses': {}, 'populations': {}, 'coverage': {}, 'cubes': {},
            'maps': {}, 'own_children': {}, 'release': none,
            'sources': [], 'covariates': {}, 'tabulations': [], 'scans': [], 'checksums': [],
            'list_plans': [], 'map_plans': [],
            'indicators': [],
            'unchanged': [],
            'parity': {
                'mother_ages': [0, 0], 'father_ages': [0, 0], 'extra_pairs': [],
                'ignored_relationships': [],
            },
            'released': {
                'rules': {}, 'products': [], 'cubes': [], 'maps': [], 'samples': [],
                'nestings': [], 'areas': {}, 'max_dimensions': 1,
            },
            'parts': {
                'register': true, 'lexis': true, 'indicators': true, 'small_area': true,
                'own_children': true, 'disclosure': true, 'release': true,
            },
        }) }}
    {% endif %}
    {# Models ask thousands of times, and `graph` is the one object that they all share. #}
    {% if graph.get('study_invocation') != invocation_id %}
        {% set plan = fromjson(session_variable('study')) %}
        {% do graph.update({'study': plan, 'study_invocation': invocation_id}) %}
    {% endif %}
    {{ return(graph.study) }}
{% endmacro %}


{% macro session_variable(name) %}
    {{ return(adapter.dispatch('session_variable', 'lexiscube')(name)) }}
{% endmacro %}

{% macro default__session_variable(name) %}
    {{ return(adapter.execute("select getvariable('" ~ name ~ "')", fetch=true)[1].rows[0][0]) }}
{% endmacro %}

{% macro spark__session_variable(name) %}
    {{ return(adapter.execute('select session.' ~ name, fetch=true)[1].rows[0][0]) }}
{% endmacro %}


{# The covariate columns of one kind of input. #}
{% macro covariates(kind) %}
    {{ return(study().covariates.get(kind, [])) }}
{% endmacro %}


{# The window's first or last day. A study with no register has no window, and no rows. #}
{% macro window_date(bound) -%}
    {%- set window = study().window -%}
    date '{{ window[bound] if window else "2000-01-01" }}'
{%- endmacro %}
