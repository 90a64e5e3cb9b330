{# What becomes of someone who enters a closed age group, by each method of life table:

     survival          the chance of leaving it alive
     years             the years lived in it
     years_if_dying    those lived by someone who dies in it
     ..._slope         the derivatives in the rate, for the variance #}
{% macro passages(rates, method) -%}
select
    *,
    {%- if method == 'constant' %}
    {{ lexiscube.mean_wait('rate') }} as years_if_dying,
    exp(-rate * width) as survival,
    case when rate = 0 then width else (1 - survival) / rate end as years,
    -width * survival as survival_slope,
    case when rate = 0 then -width * width / 2 else (width * survival - years) / rate end
        as years_slope
    {%- else %}
    {{ lexiscube.hmd_years_if_dying() if method == 'hmd' else 'if(end_age = 1, 0.1e0, width / 2)' }}
        as years_if_dying,
    if(rate * years_if_dying > 1, 0, 1 - width * rate / (1 + (width - years_if_dying) * rate))
        as survival,
    years_if_dying + (width - years_if_dying) * survival as years,
    {%- if method == 'chiang' %}
    -- This gives Chiang's binomial variance, q² (1 - q) / deaths.
    -years * sqrt(abs(survival)) as survival_slope,
    {%- else %}
    -years * years / width as survival_slope,
    {%- endif %}
    (width - years_if_dying) * survival_slope as years_slope
    {%- endif %}
from {{ rates }}
{%- endmacro %}


{# The mean time to a death within the group, where deaths fall off at the pace `decay`. #}
{% macro mean_wait(decay) -%}
    case
        when abs(({{ decay }}) * width) < 1e-3 then width / 2 - ({{ decay }}) * width * width / 12
        else 1 / ({{ decay }}) - width / (exp(least(({{ decay }}) * width, 700)) - 1)
    end
{%- endmacro %}


{% macro hmd_years_if_dying() -%}
    case
        -- Andreev and Kingkade.
        when end_age = 1 then
            share_of_boys * case
                when rate < 0.0230 then 0.14929 - 1.99545 * rate
                when rate < 0.08307 then 0.02832 + 3.26021 * rate
                else 0.29915
            end
            + (1 - share_of_boys) * case
                when rate < 0.01724 then 0.14903 - 2.05527 * rate
                when rate < 0.06891 then 0.04667 + 3.88089 * rate
                else 0.31411
            end
        when width = 1 then 0.5
        -- Coale and Demeny.
        when age = 1 and end_age = 5 then
            share_of_boys * (1.651 - 2.816 * least(coalesce(infant_rate, 0), 0.107))
            + (1 - share_of_boys) * (1.522 - 1.518 * least(coalesce(infant_rate, 0), 0.107))
        -- Most of a group that starts at birth die as infants.
        when age = 0 and end_age <= 15 then width / 5
        when end_age <= 15 then width / 2
        -- Greville: the hazard rises by 9.5% a year, while deaths thin out those at risk.
        else {{ lexiscube.mean_wait('rate - 0.095') }}
    end
{%- endmacro %}


{# Among infants who die. Where the sexes are together, it is the usual share. #}
{% macro share_of_boys(sex) -%}
    case cast({{ sex }} as text) when 'male' then 1e0 when 'female' then 0e0 else 0.56e0 end
{%- endmacro %}
