-- One row per released own-children list, group, year and moving average, from five-year ages.
-- The estimates get no noise, so those that rest on few people are withheld.
{% set summary, counts = ref('own_children_group_summary'), ref('own_children_group_counts') %}
{% set released = study().released %}
{% set rules = released.rules %}
select
    '' as list,
    cast([] as text[]) as codes,
    '' as status,
    cast([] as double[]) as figures,
    0e0 as n_fewest_women,
    0e0 as n_children,
    0e0 as n_left_out
where false

{% for product in released.products if product.kind == 'own_children' %}
union all
(
    with age_groups as (
        select group_id, child_age as years_before, sum(n_women_listed) as n_women
        from {{ counts }}
        where list = {{ sql_text(product.subject) }} and mother_age - child_age between 15 and 49
        group by group_id, child_age, (mother_age - child_age) // 5
    ),

    fewest as (
        select group_id, years_before, min(n_women) as n_fewest_women
        from age_groups
        group by group_id, years_before
    ),

    years as (
        select
            estimates.group_id,
            estimates.years_before,
            estimates.n_children_listed as n_children,
            fewest.n_fewest_women,
            -- The difference from the estimate with everyone tells of those who are left out.
            coalesce(
                nullif(max(estimates.n_women_listed) over variants - estimates.n_women_listed, 0),
                max(estimates.n_children_listed) over variants - estimates.n_children_listed
            ) as n_left_out,
            fewest.n_fewest_women < {{ rules.min_people }}
            or (n_children > 0 and n_children <= {{ rules.max_hidden_count }})
            or (n_left_out > 0 and n_left_out < {{ rules.min_people }})
            {% for axis in product.axes %}
            {% set value = 'estimates.categories[%d]' % loop.index %}
            {% if axis.merges %}
            or {{ is_among(value, axis.merges | map('first') | list) }}
            {% endif %}
            {% endfor %} as is_thin
        from {{ summary }} as estimates
        inner join fewest
            on estimates.group_id = fewest.group_id and estimates.years_before = fewest.years_before
        where
            estimates.list = {{ sql_text(product.subject) }}
            and estimates.age_step = 5
            and estimates.smoothing = 1
        window variants as (partition by estimates.categories, estimates.years_before)
    ),

    -- A moving average and its other years would give a withheld year back.
    cells as (
        select
            estimates.*,
            years.n_fewest_women,
            years.n_children,
            years.n_left_out,
            exists(
                select 1 from years as others
                where
                    others.is_thin
                    and others.group_id = estimates.group_id
                    and 2 * abs(others.years_before - estimates.years_before) < estimates.smoothing
            ) as is_withheld
        from {{ summary }} as estimates
        inner join years
            on estimates.group_id = years.group_id and estimates.years_before = years.years_before
        where estimates.list = {{ sql_text(product.subject) }} and estimates.age_step = 5
    )

    select
        list,
        categories
        {% if product.axes | selectattr('variable', 'eq', 'without') | list %}
        || [coalesce({{ unlike_a_total('without') }}, '_T')]
        {% endif %}
        || [cast(year as text), cast(smoothing as text)] as codes,
        if(is_withheld, 'withheld', 'published') as status,
        -- Rounded: all the digits of a sum of ratios would give its counts away.
        if(is_withheld, null, [
            {% for measure in product.measures | map(attribute='name') %}
            round({{ measure }}, {{ 2 if measure.startswith('mean_age') else 3 }}),
            {% endfor %}
        ]) as figures,
        n_fewest_women,
        n_children,
        n_left_out
    from cells
)
{% endfor %}
