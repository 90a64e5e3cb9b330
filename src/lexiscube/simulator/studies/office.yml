# A simulated region. Every person and place is made up; truth/ holds what really happened.
# Change anything here and run `lexiscube build` again.
name: Simulated region
window: {start: 2002-01-01, end: 2021-12-31}    # both days included
crs: EPSG:25830                                 # of every x and y, in metres

inputs:
  persons: persons.csv                          # its extra columns are covariates
  movements: movements.csv
  births: births.csv                            # bulletins name people: they are linked
  deaths: deaths.csv
  histories: marital.csv                        # careers.csv and marriages.csv could be added
  buildings: buildings.csv
  sections: sections.csv

boundaries:
  municipality:                                 # a column of the sections, so matched by its codes
    file: municipalities.geojson
    columns: {area_id: NAME}
  health_district: health_districts.geojson     # in no table: each building is placed by its point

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
    ages: &all_ages
      breaks: [0, 1, 5, 10, 15, 20, 25, 30, 35, 40, 45, 50, 55, 60, 65, 70, 75, 80, 85, 90]
      open: true
    periods: &five_years {from: 2002, to: 2022, step: 5}
    life_table: {method: hmd}
  deaths_by_education:
    event: death
    by: [sex, age, education]
    ages: *all_ages
    life_table: {method: hmd}
  deaths_by_cause:
    event: death
    by: [sex, age, cause_group]
    ages: *all_ages
    standardised_rates: true
    gap: {of: sex, from: male, to: female}
  deaths_by_tenure:                             # a census's columns serve its populations
    event: death
    population: cohort_2001
    by: [sex, age, tenure, census_planning_unit]
    where: {dwelling_type: [family]}
    ages: {breaks: [30, 50, 65, 80], open: true}
  deaths_by_district:                           # the viewer maps any table that has outlines
    event: death
    by: [sex, age, health_district]
    ages: {breaks: [0, 5, 15, 25, 35, 45, 55, 65, 70, 75, 80], open: true}
    standardised_rates: true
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
  people:                                       # the population on each 1 January
    stock: 01-01
    by: [sex, age, period]
    ages: {from: 0, to: 90, step: 5, open: true}
  towns: {stock: 01-01, by: [period, municipality], balance: true}
  leavers: {event: change, of: municipality, by: [municipality, to_municipality]}
  marital:
    event: change
    of: marital
    by: [sex, age, marital, to_marital]
    ages: {breaks: [20, 45, 60, 75], open: true}
    state_table: true

maps:
  mortality: {event: death, cell_size: 250, by: [sex]}
  fertility: {indicator: fertility, cell_size: 250, by: [sex]}
  first_births: {event: first_birth, cell_size: 500, by: [sex], ages: *fertile_ages}
  tumours:
    event: death
    where: {cause_group: [neoplasms]}
    areas: municipality                         # cells by cause and period would point at people
    by: [period]
    periods: [2002, 2012, 2022]
  municipalities:
    event: death
    areas: municipality
    context: {census: c2001, variables: [education]}    # shown beside each ratio
  districts: {indicator: fertility, areas: health_district, where: {sex: [female]}}

own_children:                                   # fertility from one list of households alone
  households_2011:
    file: census_2011.csv
    columns: {household_id: dwelling_id}
    date: 2012-01-01
    years: 10
    by: [education]
    mortality: {life_table: life_table.csv}

release:                                        # nothing is published unless it is named here
  title:
    en: Fertility and mortality in a simulated region
    es: Fecundidad y mortalidad en una región simulada
  source: {en: Data simulated by lexiscube, es: Datos simulados por lexiscube}
  note: {en: Every person and place is made up., es: Las personas y los lugares son inventados.}
  languages: [en, es]
  cubes: all
  maps: all
  own_children: all
  hierarchy: {municipality: planning_unit, planning_unit: province}     # for subtotals
  microdata:
    people:
      population: cohort_2001
      variables: [sex, education, tenure]
      dates: 5 years                            # finer ones would identify people in a small region
      access: public
    dwellings:                                  # birth dates identify whole families: restricted
      population: cohort_2001
      unit: dwelling
      fraction: 0.1
      strata: census_planning_unit
      variables: [sex, education, tenure]
    movers:                                     # with places, so it goes to restricted/
      population: cohort_2001
      fraction: 0.05
      variables: [sex, education]
      moves: province
  products:
    deaths: {title: {en: Deaths by age and period, es: Defunciones por edad y periodo}}
    deaths_by_education: {title: {en: Deaths by education, es: Defunciones por estudios}}
    deaths_by_cause: {title: {en: Deaths by cause, es: Defunciones por causa}}
    deaths_by_tenure: {title: {en: Deaths by housing tenure, es: Defunciones por tenencia}}
    deaths_by_district: {title: {en: Deaths by health district, es: Defunciones por distrito}}
    births: {title: {en: Births by age and period, es: Nacimientos por edad y periodo}}
    births_by_education: {title: {en: Births by education, es: Nacimientos por estudios}}
    births_by_activity: {title: {en: Births by activity, es: Nacimientos por actividad}}
    people: {title: {en: Population by age and sex, es: Población por edad y sexo}}
    towns: {title: {en: Population of each town, es: Población de cada municipio}}
    leavers: {title: {en: Where each town's leavers go, es: Destino de quienes dejan cada municipio}}
    marital: {title: {en: Changes of marital status, es: Cambios de estado civil}}
    mortality: {title: {en: Mortality, es: Mortalidad}}
    fertility: {title: {en: Children and age at birth, es: Número de hijos y edad al tenerlos}}
    first_births: {title: {en: First births, es: Primeros hijos}}
    tumours: {title: {en: Deaths from tumours, es: Mortalidad por tumores}}
    municipalities: {title: {en: Mortality by municipality, es: Mortalidad por municipio}}
    districts: {title: {en: Fertility by health district, es: Fecundidad por distrito sanitario}}
    households_2011:
      title: {en: Fertility from the households of 2011, es: Fecundidad según los hogares de 2011}
  labels:
    health_district: {label: {en: Health district, es: Distrito sanitario}}
    education:
      categories:
        primary: {en: Primary or less, es: Primarios o menos}
        secondary: {en: Secondary, es: Secundarios}
        university: {en: University, es: Universitarios}
        not_applicable: &child {en: Under 16 at the census, es: Menor de 16 años en el censo}
    marital:
      label: {en: Marital status, es: Estado civil}
      categories:
        single: {en: Single, es: En soltería}
        married: {en: Married, es: En matrimonio}
        separated: {en: Separated, es: En separación}
        widowed: {en: Widowed, es: En viudez}
    tenure:
      categories:
        owned: {en: Owned outright, es: Propia y pagada}
        mortgaged: {en: Mortgaged, es: Propia con hipoteca}
        rented: {en: Rented, es: De alquiler}
        other: {en: Other, es: Otra}
    activity:
      categories:
        working: {en: Working, es: Trabajando}
        unemployed: {en: Unemployed, es: En paro}
        pensioner: {en: Pensioner, es: Pensionista}
        other: {en: Other, es: Otra situación}
        not_applicable: *child
    dwelling_type:
      categories: {family: {en: Family dwelling, es: Vivienda familiar}}
