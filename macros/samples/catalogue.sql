{# The catalogue of the public samples, in `release`, or of the others, in `restricted`. #}
{% macro described_samples(access) -%}
    select
        samples.name as sample,
        samples.table_name,
        samples.planned_position as position,
        samples.unit,
        samples.fraction,
        products.title_es,
        products.title_en,
        products.notes_es,
        products.notes_en
    from {{ lexiscube.planned('samples', {
        'name': 'text', 'table_name': 'text', 'access': 'text', 'unit': 'text', 'fraction': 'double',
    }) }} as samples
    inner join {{ ref('products') }} as products on 'sample.' || samples.name = products.product
    where samples.access = '{{ access }}'
{%- endmacro %}


{% macro of_access(model, access) -%}
    select sample_name as sample, * exclude (sample_name, sample_access)
    from {{ ref(model) }}
    where sample_access = '{{ access }}'
{%- endmacro %}
