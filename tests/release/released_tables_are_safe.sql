-- The last check, on the very tables that are exported: what is withheld holds nothing, and no
-- unweighted count is a small one.
-- depends_on: {{ ref('_tables') }}
{% set released, unchanged = study().released, unchanged_cubes() %}
{% set unweighted = released_cubes() | rejectattr('is_weighted') | map(attribute='name') | list %}
select '' as message
where false
{% for product in released.products
    if product.kind not in ('map', 'sample') and product.subject not in unchanged %}
union all
select distinct
    'release.' || {{ sql_text(product.product) }} || ' shows a value that it must hide.' as message
from release.{{ sql_name(product.product) }}
where
    (status <> 'published' and coalesce({{ product.measures | join(', ') }}) is not null)
    {% for measure in product.measures
        if measure.startswith('n_') and product.product in unweighted %}
    or ({{ measure }} <> 0 and {{ measure }} <= {{ released.rules.max_hidden_count }})
    {% endfor %}
{% endfor %}
