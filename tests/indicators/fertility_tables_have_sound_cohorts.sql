-- Two ways in which a fertility table has every value, and yet may mislead.
{{ config(severity='warn') }}
{% set episodes = ref('episodes') %}

select
    'indicators.' || tabulation || '_summary: in ' || count(*) || ' of its rows, up to '
    || cast(100 * max(share_unobserved) as int) || '% of the cohort reaches an age and parity '
    || 'that nobody was observed at, where its rate is taken as 0. That lowers the measures by '
    || 'parity. Use wider groups or fewer dimensions; `share_unobserved` marks the rows.' as message
from {{ ref('fertility_tables') }}
where share_unobserved > {{ max_share_unobserved() }}
group by tabulation

{% set plan = study() %}
{% for indicator in plan.indicators if indicator.kind == 'fertility_table'
    and indicator.cube in plan.cube_plans | map(attribute='name') %}
{% set cube = plan.cube_plans | selectattr('name', 'eq', indicator.cube) | first %}
{% set filters = cube.filters | selectattr('dimension.role', 'eq', 'sex') | list %}
{% if 'sex' not in cube.dimensions | map(attribute='role') %}
union all

select
    {{ sql_text('indicators.' ~ indicator.table) }} || ' mixes women and men, so a birth may count '
    || 'twice. Add sex to `by`, or write `where: {sex: [female]}`.' as message
from {{ episodes }}
where
    population = {{ sql_text(cube.population) }}
    and sex in ('female', 'male')
    {% for filter in filters %}and {{ is_among('sex', filter.kept) }}{% endfor %}
having min(sex) <> max(sex)
{% endif %}
{% endfor %}
