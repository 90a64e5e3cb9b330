-- Tables 8 to 12 of Breschi and De Santis from this study's warehouse, figure by figure beside
-- what they print. Run it in this folder.
with printed as (
    select printed_in, measure, smoothing, age, cast(year[6:] as integer) as years_before, printed
    from read_csv('printed.csv')
    unpivot (printed for year in (columns('^year_')))
),

counts as (
    select * from own_children.counts
    where list = 'treppio'
),

rates as (
    select * from own_children.rates
    where list = 'treppio'
),

summary as (
    select * from own_children.summary
    where list = 'treppio'
),

-- Table 12 leaves out the reallocated children, which lowers a year's rates by their share.
matched_shares as (
    select years_before, coefficient, 1 - share_unmatched as share
    from summary
    where age_step = 5 and smoothing = 1
),

matched_tfr as (
    select
        centre.smoothing,
        centre.years_before,
        centre.coefficient,
        avg(yearly.tfr * (1 - yearly.share_unmatched)) as tfr
    from summary as centre
    inner join summary as yearly
        on abs(centre.years_before - yearly.years_before) <= centre.smoothing // 2
    where centre.age_step = 5 and yearly.age_step = 5 and yearly.smoothing = 1
    group by all
),

computed (printed_in, measure, smoothing, age, years_before, computed) as (
    select 8, 'children', null, mother_age, child_age, n_children + n_reallocated from counts
    union all
    select 9, 'rate', null, age + years_before, years_before, rate_per_1000 / 1000 from rates
    where age_step = 1
    union all
    select 10, measure, smoothing, null, years_before, value from summary
    unpivot (value for measure in (tfr, mean_age, tfr_corrected))
    where age_step = 1
    union all
    select 11, 'coefficient', null, null, years_before, coefficient from matched_shares
    union all
    select 12, 'rate', null, age, years_before, share * rate_per_1000 / 1000 from rates
    inner join matched_shares using (years_before)
    where age_step = 5
    union all
    select 12, 'tfr', smoothing, null, years_before, tfr from matched_tfr
    union all
    select 12, 'tfr_corrected', smoothing, null, years_before, tfr * coefficient from matched_tfr
    union all
    select 12, 'mean_age', smoothing, null, years_before, mean_age from summary
    where age_step = 5
)

select printed.*, computed.computed
from printed
left join computed
    on
        printed.printed_in = computed.printed_in
        and printed.measure = computed.measure
        and printed.smoothing is not distinct from computed.smoothing
        and printed.age is not distinct from computed.age
        and printed.years_before = computed.years_before
order by all
