{# The kinds of input. Each has a model input_<kind>. #}
{% macro every_kind() %}
    {{ return([
        'persons', 'stays', 'snapshots', 'movements', 'births', 'deaths', 'buildings', 'sections',
        'events', 'histories',
        'census_records', 'area_counts', 'area_neighbours', 'household_lists',
        'own_children_tables', 'life_tables', 'boundaries', 'counts', 'exposure',
        'reference_rates',
    ]) }}
{% endmacro %}


{% macro has_persons_in_stays() %}
    {{ return(not (study().inputs.persons or study().inputs.snapshots)) }}
{% endmacro %}


{# Whether no input says who was resident when, so that each person is observed from birth. #}
{% macro has_stays_from_birth() %}
    {% set inputs = study().inputs %}
    {{ return(not (inputs.stays or inputs.movements or inputs.snapshots)) }}
{% endmacro %}


{# The input that says who people are. #}
{% macro people_input() %}
    {{ return('persons' if study().inputs.persons else 'snapshots' if study().inputs.snapshots else 'stays') }}
{% endmacro %}


{# What becomes of a row whose person is unknown. Snapshots miss whoever comes and goes between two
   of them, so without a persons input such a row is no fault of the file. #}
{% macro unknown_person_action() -%}
    '{{ "kept" if study().inputs.snapshots and not study().inputs.persons else "rejected" }}'
{%- endmacro %}
