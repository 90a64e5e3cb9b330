{# A misspelt category, as in education=universty, would have a share of zero everywhere. #}
{% test shares_find_people(model) %}
select
    'maps.' || map || '.covariates: the census has nobody with ' || covariate
    || ' in these areas. Spell the category as the census does.' as message
from (
    select map, unnest(covariates) as covariate, unnest(covariate_values) as share from {{ model }}
)
where contains(covariate, '=')
group by map, covariate
having coalesce(max(abs(share)), 0) = 0
{% endtest %}
