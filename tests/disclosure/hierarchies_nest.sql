-- An area in two larger ones would count whole towards the subtotal of each.
select
    'study.yml, release.hierarchy: the ' || regexp_replace(variable_name, '^cov_', '') || ' '
    || category || ' lies in more than one ' || regexp_replace(level_name, '^cov_', '') || ' ('
    || string_agg(coalesce(holder, 'none given'), ', ' order by holder)
    || '). Mend inputs.sections, or take that level out of the hierarchy.' as message
from {{ ref('nested_categories') }}
group by variable_name, category, level_name
having count(*) > 1
