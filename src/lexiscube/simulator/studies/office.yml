# A simulated region. Every person and place is made up; truth/ holds what really happened.
# Change anything here and run `lexiscube build` again.
name: Simulated region
window: {start: 2002-01-01, end: 2021-12-31}    # both days included
crs: EPSG:25830                                 # of every x and y, in metres

inputs:
  persons: persons.csv                          # its extra column, education, is a covariate
  movements: movements.csv
  births: births.csv                            # bulletins name people: they are linked
  deaths: deaths.csv
  buildings: buildings.csv
  sections: sections.csv

censuses:
  c2001: {file: census_2001.csv, date: 2002-01-01}      # everyone
  c2011: {file: census_2011.csv, date: 2012-01-01}      # a weighted sample of dwellings

populations:                                    # `residents`, which is everyone, always exists
  cohort_2001: {design: prospective, census: c2001}
  cohort_2011: {design: retrospective, census: c2011, born: [1950, 1999]}

cubes:
  deaths:
    event: death
    by: [sex, age, period]
    ages: &all_ages {from: 0, to: 85, step: 5, open: true}
    periods: &five_years {from: 2002, to: 2022, step: 5}
    life_table: true
  deaths_by_education:
    event: death
    by: [sex, age, education]
    ages: *all_ages
    life_table: true
  deaths_by_cause:
    event: death
    by: [sex, age, cause_group]
    ages: *all_ages
    standardised_rates: true
  deaths_by_tenure:                             # a census's columns serve its populations
    event: death
    population: cohort_2001
    by: [sex, age, tenure, census_province]
    where: {dwelling_type: [family]}
    ages: {breaks: [30, 50, 65, 80], open: true}
  births:
    event: birth
    by: [sex, age, period, parity]
    ages: &fertile_ages {from: 15, to: 50, step: 5}
    periods: *five_years
    fertility_table: true
  births_by_education:
    event: birth
    by: [sex, age, parity, education]
    ages: *fertile_ages
    fertility_table: true
  births_by_activity:                           # weighted, as its census is
    event: birth
    population: cohort_2011
    by: [sex, age, activity]
    ages: *fertile_ages
    periods: [2002, 2012]

maps:
  mortality: {event: death, cell_size: 250, by: [sex]}
  first_births: {event: first_birth, cell_size: 250, by: [sex], ages: *fertile_ages}
  fertility: {indicator: fertility, cell_size: 250, by: [sex]}

own_children:                                   # fertility from one list of households alone
  households_2011:
    file: census_2011.csv
    columns: {household_id: dwelling_id}
    date: 2012-01-01
    years: 10
    by: [education]
