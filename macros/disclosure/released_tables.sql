{# For a post-hook: the tables that the study names, in the schema `release`. Each takes only the
   columns that the catalogue describes. #}
{% macro released_tables() %}
    {% set cells, indicators = ref('protected_cells'), ref('protected_indicators') %}
    {% set lists = ref('protected_lists') %}
    {% set queries, unchanged = sample_tables('public'), unchanged_cubes() %}
    {% set kept = queries | list if 'samples' in study().unchanged else [] %}
    {% for product in study().released.products if product.kind not in ('map', 'sample') %}
        {% set is_cube = product.kind == 'cube' %}
        {% set query %}
            select
                {% for axis in product.axes if axis.kept is none %}
                    {{ ('code_%d' if is_cube else 'codes[%d]') % loop.index }}
                        as {{ sql_name(axis.dimension) }},
                {% endfor %}
                {% for measure in product.measures %}
                    {{ measure if is_cube else 'figures[%d]' % loop.index }} as {{ measure }},
                {% endfor %}
                status
            {% if is_cube %}
                from {{ cells }} where cube = {{ sql_text(product.subject) }}
            {% elif product.kind == 'own_children' %}
                from {{ lists }} where list = {{ sql_text(product.subject) }}
            {% else %}
                from {{ indicators }}
                where cube = {{ sql_text(product.subject) }} and kind = '{{ product.kind }}'
            {% endif %}
        {% endset %}
        {% do queries.update({product.product: query}) %}
        {% if product.subject in unchanged %}{% do kept.append(product.product) %}{% endif %}
    {% endfor %}
    {{ replace_tables('release', queries, kept) }}
{% endmacro %}


{# For a post-hook: the schema `restricted`, with a catalogue like that of the public samples. #}
{% macro restricted_tables() %}
    {% set queries = sample_tables('restricted') %}
    {% set kept = queries | list if 'samples' in study().unchanged else [] %}
    {% do queries.update({
        '_samples': described_samples('restricted'),
        '_sample_columns': of_access('sample_columns', 'restricted'),
        '_sample_codes': of_access('sample_codes', 'restricted'),
    }) %}
    {{ replace_tables('restricted', queries, kept) }}
{% endmacro %}


{# For each public or each restricted sample, its table's name and query. #}
{% macro sample_tables(access) %}
    {% set episodes, members, queries = ref('sample_episodes'), ref('sample_members'), {} %}
    {% for sample in study().released.samples if sample.access == access %}
        {% set variables = sample.variables | map(attribute='axis.dimension') | list %}
        {% set query %}
            select
                {% for name in sample.columns %}
                    {% if name in variables %}
                        codes[{{ variables.index(name) + 1 }}]
                    {% elif sample.moves and name == sample.moves.axis.dimension %}
                        area
                    {% else %}
                        {{ name }}
                    {% endif %}
                    as {{ sql_name(name) }}{{ ',' if not loop.last }}
                {% endfor %}
            from {{ episodes }} as episodes
            inner join {{ members }} as members using (sample_name, person_number)
            where sample_name = {{ sql_text(sample.name) }}
            order by members.person_number, episodes.episode
        {% endset %}
        {% do queries.update({sample.table_name: query}) %}
    {% endfor %}
    {{ return(queries) }}
{% endmacro %}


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
    from {{ planned('samples', {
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
