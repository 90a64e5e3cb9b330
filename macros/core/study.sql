{# The study being built: study.yml, validated, with what lexiscube.plan works out from it.
   While dbt parses there is no study, so one parse of this package serves them all. #}
{% macro study() %}
    {% if not execute %}
        {{ return({
            'seed': 1, 'crs': none, 'window': none, 'max_rejected_share': 0,
            'inputs': {}, 'censuses': {}, 'populations': {}, 'coverage': {}, 'cubes': {},
            'maps': {}, 'own_children': {}, 'release': none,
            'sources': [], 'covariates': {}, 'checksums': [],
            'cube_plans': [], 'list_plans': [], 'indicators': [],
            'parity': {
                'mother_ages': [0, 0], 'father_ages': [0, 0], 'extra_pairs': [],
                'ignored_relationships': [],
            },
            'released': {
                'rules': {'max_noise': 0, 'max_hidden_count': 0}, 'products': [], 'cubes': [],
                'maps': [], 'samples': [], 'nestings': [], 'areas': {},
            },
            'parts': {
                'register': true, 'lexis': true, 'indicators': true, 'small_area': true,
                'own_children': true, 'disclosure': true, 'release': true, 'published': true,
            },
        }) }}
    {% endif %}
    {# A model may ask hundreds of times. A stored result is given back once, so it is stored anew. #}
    {% set held = load_result('study') %}
    {% set plan = held.response if held else fromjson(lexiscube.session_variable('study')) %}
    {% do store_result('study', plan) %}
    {{ return(plan) }}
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
    {{ return(lexiscube.study().covariates.get(kind, [])) }}
{% endmacro %}


{# The window's first or last day. A study with no register has no window, and no rows. #}
{% macro window_date(bound) -%}
    {%- set window = lexiscube.study().window -%}
    date '{{ window[bound] if window else "2000-01-01" }}'
{%- endmacro %}
