-- The reference rates are the map's own, so in each stratum the areas expect what they observe.
select
    {{ stratum_name() }} || ' expects ' || sum(expected) || ' events but has ' || sum(observed)
    || '.' as message
from {{ ref('map_areas') }}
group by map, sex, period, age_band
having not bool_or(is_expected_given) and abs(sum(expected) - sum(observed)) > 1e-6 * sum(observed)
