-- Each area with an interval has a class, each with a TFR has its fifths, and no other area has.
select {{ stratum_name() }} || ': ' || area_id || ' has the wrong class by ' || method as message
from {{ ref('ratios') }}
where
    case
        when method = 'local_eb' or status = 'not_estimable' then class is null
        when ratio_low > 1 then class in ('moderately_high', 'high')
        when ratio_high < 1 then class in ('moderately_low', 'low')
        else class = 'average'
    end is not true

union all

select
    {{ stratum_name(has_bands=false) }} || ': ' || area_id || ' has the wrong fifth by '
    || method as message
from {{ ref('fertility') }}
where
    case
        when status = 'not_estimable' then coalesce(tfr_fifth, mean_age_fifth) is null
        else tfr_fifth between 1 and 5 and mean_age_fifth between 1 and 5
    end is not true
