# The tables, maps and microdata of two publications of the Instituto de Estadística y Cartografía
# de Andalucía, on survival and longevity (2002-2021) and on reproductive biographies (2002-2013).
# README.md says how to run it, and how to adapt it.
#
# `&name` marks a value, `*name` repeats it, and `<<` brings in the keys of a mapping.
name: Andalusia
window: {start: 2002-01-01, end: 2021-12-31}
crs: EPSG:25830

inputs:
  persons: persons.csv
  movements: movements.csv
  births: births.csv
  deaths: deaths.csv
  buildings: buildings.csv
  sections: sections.csv                # planning_unit is the unit of the regional plan (POTA)

censuses:
  c2001: {file: census_2001.csv, date: 2002-01-01}      # everyone
  c2011: {file: census_2011.csv, date: 2012-01-01}      # a weighted sample of family dwellings

coverage: {min_share_linked: 0.97, min_share_placed: 0.98}

populations:
  cohort_2001: {design: prospective, census: c2001}
  cohort_2011: {design: prospective, census: c2011}
  fertile_2001: {design: prospective, census: c2001, born: &generations [1950, 1999]}
  returning_2001: {design: prospective, census: c2001, born: *generations, re_entries: true}
  fertile_2011: {design: retrospective, census: c2011, born: *generations}

# `province` and `planning_unit` are where people lived at the time; with `census_` before them,
# where they lived on the census date. Cubes named _pota are by planning unit.
cubes:
  # ---- Deaths in the cohort of 2001 ----
  # Institutions filled in a short form, so this is the only table that includes them.
  deaths_2001_everyone:
    event: death
    population: cohort_2001
    by: [sex, age, cohort, period, nationality, census_province]
    ages: &five_year_ages {from: 0, to: 90, step: 5, open: true}
    cohorts: &decades {from: 1890, to: 2020, step: 10}
    periods: &five_years {from: 2002, to: 2022, step: 5}

  # Those who leave Andalusia, at their first exit.
  emigration_2001:
    event: exit
    population: cohort_2001
    by: [sex, age, period, nationality, census_province]
    ages: *five_year_ages
    periods: *five_years

  # Demographic and personal traits
  deaths_2001_periods:
    <<: &deaths_2001
      event: death
      population: cohort_2001
      where: &family {dwelling_type: family}
      ages: *five_year_ages
    by: &periods [sex, age, cohort, period, nationality, marital_status, census_province]
    cohorts: *decades
    periods: *five_years
  deaths_2001_generations:
    <<: *deaths_2001
    by: &cohorts [sex, age, cohort, nationality, marital_status, census_province]
    cohorts: *decades
  deaths_2001_education:
    <<: *deaths_2001
    by: &education [sex, age, marital_status, nationality, education, census_province]
  deaths_2001_education_pota:
    <<: *deaths_2001
    by: &education_pota [sex, age, marital_status, nationality, education, census_planning_unit]
  deaths_2001_residence:
    <<: *deaths_2001
    by: &residence [sex, age, marital_status, nationality, education, province]
  deaths_2001_residence_pota:
    <<: *deaths_2001
    by: &residence_pota [sex, age, marital_status, nationality, education, planning_unit]
  # A section may meet three covariates, and dwelling_type would be a fourth. Only family dwellings
  # have a tenure, so asking for one keeps the same people.
  deaths_2001_sections: &sections
    <<: *deaths_2001
    by: [sex, age, nationality, tenure, education, census_section]
    where: {tenure: [owned, mortgaged, rented, other]}
    ages: {breaks: [45, 65], open: true}

  # The household. Crossings this fine hold almost no deaths under 45.
  deaths_2001_household:
    <<: &older_2001
      <<: *deaths_2001
      ages: &older_ages {breaks: [45, 65, 80], open: true}
    by: [sex, age, marital_status, nationality, tenure, second_home, vehicle, household_type,
         education, census_province]
  deaths_2001_household_means:
    <<: *older_2001
    by: [sex, age, marital_status, nationality, tenure, second_home, vehicle, household_size,
         earners, education, census_province]
  deaths_2001_household_pota:
    <<: *older_2001
    by: [sex, age, marital_status, nationality, tenure, vehicle, household_type, education,
         census_planning_unit]

  # The surroundings
  deaths_2001_building_pota:
    <<: *older_2001
    by: &building [sex, age, nationality, building_state, crowding, education, census_planning_unit]
  deaths_2001_surroundings_pota:
    <<: *older_2001
    by: [sex, age, surroundings, tenure, education, census_planning_unit]
  deaths_2001_neighbourhood:
    <<: *deaths_2001
    by: [sex, age, neighbourhood, tenure, education]

  # Work and the journey to it
  deaths_2001_occupation:
    <<: &workers_2001
      <<: *deaths_2001
      where: &working {dwelling_type: family, activity: working}
      ages: &working_ages {breaks: [16, 45, 65], open: true}
    by: &occupation [sex, age, occupation, employment, industry, tenure, education, census_province]
  deaths_2001_class_pota:
    <<: *workers_2001
    by: &class [sex, age, social_class, tenure, education, census_planning_unit]
  deaths_2001_commute_pota:
    <<: *workers_2001
    by: &commute [sex, age, social_class, commute, education, census_planning_unit]
  deaths_2001_activity:
    <<: *deaths_2001
    by: &activity [sex, age, commute, activity, tenure, education]

  # Causes. Each cause's row carries the whole exposure, so one cube stands for two of the
  # publication's tables. Planning units take the groups of causes, and provinces the short list.
  deaths_2001_causes:
    <<: &causes_2001
      <<: *deaths_2001
      ages: {breaks: [0, 45, 65], open: true}
      periods: [2002, 2012, 2022]
    by: [sex, age, period, cause, nationality, marital_status, education, tenure, census_province]
  deaths_2001_causes_pota:
    <<: *causes_2001
    by: [sex, age, period, cause_group, nationality, marital_status, education, tenure,
         census_planning_unit]

  # ---- Deaths in the cohort of 2011: no institutions, vehicles, surroundings or causes ----
  deaths_2011_periods:
    <<: &deaths_2011 {<<: *deaths_2001, population: cohort_2011}
    by: *periods
    cohorts: *decades
    periods: [2012, 2017, 2022]
  deaths_2011_generations: {<<: *deaths_2011, by: *cohorts, cohorts: *decades}
  deaths_2011_education: {<<: *deaths_2011, by: *education}
  deaths_2011_education_pota: {<<: *deaths_2011, by: *education_pota}
  deaths_2011_residence: {<<: *deaths_2011, by: *residence}
  deaths_2011_residence_pota: {<<: *deaths_2011, by: *residence_pota}
  deaths_2011_sections: {<<: *sections, population: cohort_2011}
  deaths_2011_household:
    <<: &older_2011 {<<: *older_2001, population: cohort_2011}
    by: [sex, age, marital_status, nationality, tenure, second_home, household_type, education,
         census_province]
  deaths_2011_household_means:
    <<: *older_2011
    by: [sex, age, marital_status, nationality, tenure, second_home, household_size, earners,
         education, census_province]
  deaths_2011_household_pota:
    <<: *older_2011
    by: [sex, age, marital_status, nationality, tenure, household_type, education,
         census_planning_unit]
  deaths_2011_building_pota: {<<: *older_2011, by: *building}
  deaths_2011_occupation:
    <<: &workers_2011 {<<: *workers_2001, population: cohort_2011}
    by: *occupation
  deaths_2011_class_pota: {<<: *workers_2011, by: *class}
  deaths_2011_commute_pota: {<<: *workers_2011, by: *commute}
  deaths_2011_activity: {<<: *deaths_2011, by: *activity}

  # ---- Births from 2002 to 2013, by the traits of 2001 ----
  # The publication lists its variables by theme. Each theme is crossed here with sex, age and
  # parity, at both levels of territory.
  births_2001_periods:
    <<: &births_2001
      event: birth
      population: fertile_2001
      where: *family
      ages: &fertile_ages {from: 15, to: 50, step: 5}
      periods: [2002, 2014]
    by: &birth_periods [sex, age, parity, cohort, period, nationality, census_province]
    cohorts: &fertile_cohorts {from: 1950, to: 2000, step: 5}
    periods: &four_years [2002, 2006, 2010, 2014]
  births_2001_education:
    <<: *births_2001
    by: [sex, age, parity, nationality, education, studying, census_province]
  births_2001_education_pota:
    <<: *births_2001
    by: [sex, age, parity, nationality, education, studying, census_planning_unit]
  births_2001_means:
    <<: *births_2001
    by: [sex, age, parity, tenure, second_home, vehicle, census_province]
  births_2001_means_pota:
    <<: *births_2001
    by: [sex, age, parity, tenure, second_home, vehicle, census_planning_unit]
  births_2001_household:
    <<: *births_2001
    by: [sex, age, parity, lives_with_partner, household_type, census_province]
  births_2001_household_pota:
    <<: *births_2001
    by: [sex, age, parity, lives_with_partner, household_type, census_planning_unit]
  births_2001_partner:
    <<: *births_2001
    by: [sex, age, parity, education, partner_education, census_province]
  births_2001_activity:
    <<: *births_2001
    by: &birth_activity [sex, age, parity, activity, education, census_province]
  births_2001_activity_pota:
    <<: *births_2001
    by: &birth_activity_pota [sex, age, parity, activity, education, census_planning_unit]

  # ---- The same births, by the traits of 2011: no current studies, vehicles or household type ----
  births_2011_periods:
    <<: &births_2011 {<<: *births_2001, population: fertile_2011}
    by: *birth_periods
    cohorts: *fertile_cohorts
    periods: *four_years
  births_2011_education:
    <<: *births_2011
    by: [sex, age, parity, nationality, education, census_province]
  births_2011_education_pota:
    <<: *births_2011
    by: [sex, age, parity, nationality, education, census_planning_unit]
  births_2011_means:
    <<: *births_2011
    by: [sex, age, parity, tenure, second_home, census_province]
  births_2011_means_pota:
    <<: *births_2011
    by: [sex, age, parity, tenure, second_home, census_planning_unit]
  births_2011_household:
    <<: *births_2011
    by: [sex, age, parity, lives_with_partner, census_province]
  births_2011_household_pota:
    <<: *births_2011
    by: [sex, age, parity, lives_with_partner, census_planning_unit]
  births_2011_activity: {<<: *births_2011, by: *birth_activity}
  births_2011_activity_pota: {<<: *births_2011, by: *birth_activity_pota}

maps:
  # Mortality of the cohort of 2001, by where it lived on the census date
  mortality: &mortality
    event: death
    population: cohort_2001
    place: census
    cell_size: 250
    by: [sex]
    ages: *five_year_ages
  mortality_45_to_64: {<<: *mortality, ages: {from: 45, to: 65, step: 5}}
  mortality_65_and_over: {<<: *mortality, ages: {from: 65, to: 90, step: 5, open: true}}
  all_causes: &mortality_1km {<<: *mortality, cell_size: 1000}
  communicable: {<<: *mortality_1km, where: {cause_group: communicable}}
  neoplasms: {<<: *mortality_1km, where: {cause_group: neoplasms}}
  circulatory: {<<: *mortality_1km, where: {cause_group: circulatory}}
  external: {<<: *mortality_1km, where: {cause_group: external}}

  # Fertility, by where people lived at the time. The edition of 2002-2013 is of the same cohort.
  first_births:
    <<: &to_2013
      population: fertile_2001
      cell_size: 250
      by: [sex]
      ages: *fertile_ages
      periods: [2002, 2014]
    event: first_birth
  first_births_four_years:
    {<<: *to_2013, event: first_birth, cell_size: 1000, by: [sex, period], periods: *four_years}
  fertility: {<<: *to_2013, indicator: fertility}

  # The edition of 2002-2019 is of all residents.
  first_births_to_2019:
    <<: &to_2019 {<<: *to_2013, population: residents, periods: [2002, 2020]}
    event: first_birth
  first_births_three_years:
    <<: *to_2019
    event: first_birth
    cell_size: 1000
    by: [sex, period]
    periods: {from: 2002, to: 2020, step: 3}
  fertility_to_2019: {<<: *to_2019, indicator: fertility}

release:
  title:
    es: Estadísticas longitudinales de supervivencia y fecundidad
    en: Longitudinal statistics of survival and fertility
  source: {es: Datos simulados, en: Simulated data}
  edition: "2022"                       # README.md shows the step to the next
  provisional_from: 2021                # late bulletins of that year are still to come
  formats: [px, rdata, gpkg]            # for the portal, for R, and for the map server
  languages: [es, en]
  cubes: all
  maps: all
  hierarchy: {section: municipality, municipality: province}    # POTA's units cross provinces

  # The warehouse keeps every category. These are merged in all that is released, since their
  # small categories would be withheld in most crossings.
  merge:
    nationality: {foreign: [european, other]}
    tenure: {owner: [owned, mortgaged], not_owner: [rented, other]}
    vehicle: {some: [one, several]}
    household_size: {1-2: [1, 2], 3+: [3, 4, 5+]}
    household_type: {couple: [couple, couple_with_children]}
    earners: {1+: [1, 2+]}
    building_state: {not_good: [deficient, bad]}

  products:
    # A title's year is that of the census. The finest crossings merge more categories.
    deaths_2001_everyone:
      title: {es: Mortalidad 2001 · toda la población, en: Deaths 2001 · everyone}
    emigration_2001: {title: {es: Emigración 2001, en: Emigration 2001}}
    births_2001_partner: {title: {es: Fecundidad 2001 · pareja, en: Births 2001 · partner}}
    deaths_2001_periods: {title: {es: Mortalidad 2001 · periodos, en: Deaths 2001 · periods}}
    deaths_2001_generations:
      title: {es: Mortalidad 2001 · generaciones, en: Deaths 2001 · generations}
    deaths_2001_education: {title: {es: Mortalidad 2001 · estudios, en: Deaths 2001 · education}}
    deaths_2001_education_pota:
      title: {es: Mortalidad 2001 · estudios (POTA), en: Deaths 2001 · education (POTA)}
    deaths_2001_residence: {title: {es: Mortalidad 2001 · residencia, en: Deaths 2001 · residence}}
    deaths_2001_residence_pota:
      title: {es: Mortalidad 2001 · residencia (POTA), en: Deaths 2001 · residence (POTA)}
    deaths_2001_sections:
      title: {es: Mortalidad 2001 · secciones, en: Deaths 2001 · sections}
      merge: &two_levels {education: {higher: [secondary, university]}}
    deaths_2001_household:
      title: {es: Mortalidad 2001 · hogar, en: Deaths 2001 · household}
      merge: &coarse {<<: *two_levels, marital_status: {not_married: [single, widowed, separated]}}
    deaths_2001_household_means:
      title: {es: Mortalidad 2001 · medios del hogar, en: Deaths 2001 · household means}
      merge: *coarse
    deaths_2001_household_pota:
      title: {es: Mortalidad 2001 · hogar (POTA), en: Deaths 2001 · household (POTA)}
      merge: *coarse
    deaths_2001_building_pota:
      title: {es: Mortalidad 2001 · edificio (POTA), en: Deaths 2001 · building (POTA)}
    deaths_2001_surroundings_pota:
      title: {es: Mortalidad 2001 · entorno (POTA), en: Deaths 2001 · surroundings (POTA)}
    deaths_2001_neighbourhood:
      title: {es: Mortalidad 2001 · vecindario, en: Deaths 2001 · neighbourhood}
    deaths_2001_occupation: {title: {es: Mortalidad 2001 · ocupación, en: Deaths 2001 · occupation}}
    deaths_2001_class_pota:
      title: {es: Mortalidad 2001 · clase (POTA), en: Deaths 2001 · class (POTA)}
    deaths_2001_commute_pota:
      title: {es: Mortalidad 2001 · movilidad (POTA), en: Deaths 2001 · commuting (POTA)}
    deaths_2001_activity: {title: {es: Mortalidad 2001 · actividad, en: Deaths 2001 · activity}}
    deaths_2001_causes:
      title: {es: Mortalidad 2001 · causas, en: Deaths 2001 · causes}
      merge: *coarse
    deaths_2001_causes_pota:
      title: {es: Mortalidad 2001 · causas (POTA), en: Deaths 2001 · causes (POTA)}
      merge: *coarse
    deaths_2011_periods: {title: {es: Mortalidad 2011 · periodos, en: Deaths 2011 · periods}}
    deaths_2011_generations:
      title: {es: Mortalidad 2011 · generaciones, en: Deaths 2011 · generations}
    deaths_2011_education: {title: {es: Mortalidad 2011 · estudios, en: Deaths 2011 · education}}
    deaths_2011_education_pota:
      title: {es: Mortalidad 2011 · estudios (POTA), en: Deaths 2011 · education (POTA)}
    deaths_2011_residence: {title: {es: Mortalidad 2011 · residencia, en: Deaths 2011 · residence}}
    deaths_2011_residence_pota:
      title: {es: Mortalidad 2011 · residencia (POTA), en: Deaths 2011 · residence (POTA)}
    deaths_2011_sections:
      title: {es: Mortalidad 2011 · secciones, en: Deaths 2011 · sections}
      merge: *two_levels
    deaths_2011_household:
      title: {es: Mortalidad 2011 · hogar, en: Deaths 2011 · household}
      merge: *coarse
    deaths_2011_household_means:
      title: {es: Mortalidad 2011 · medios del hogar, en: Deaths 2011 · household means}
      merge: *coarse
    deaths_2011_household_pota:
      title: {es: Mortalidad 2011 · hogar (POTA), en: Deaths 2011 · household (POTA)}
      merge: *coarse
    deaths_2011_building_pota:
      title: {es: Mortalidad 2011 · edificio (POTA), en: Deaths 2011 · building (POTA)}
    deaths_2011_occupation: {title: {es: Mortalidad 2011 · ocupación, en: Deaths 2011 · occupation}}
    deaths_2011_class_pota:
      title: {es: Mortalidad 2011 · clase (POTA), en: Deaths 2011 · class (POTA)}
    deaths_2011_commute_pota:
      title: {es: Mortalidad 2011 · movilidad (POTA), en: Deaths 2011 · commuting (POTA)}
    deaths_2011_activity: {title: {es: Mortalidad 2011 · actividad, en: Deaths 2011 · activity}}
    births_2001_periods: {title: {es: Fecundidad 2001 · periodos, en: Births 2001 · periods}}
    births_2001_education: {title: {es: Fecundidad 2001 · estudios, en: Births 2001 · education}}
    births_2001_education_pota:
      title: {es: Fecundidad 2001 · estudios (POTA), en: Births 2001 · education (POTA)}
    births_2001_means: {title: {es: Fecundidad 2001 · medios, en: Births 2001 · means}}
    births_2001_means_pota:
      title: {es: Fecundidad 2001 · medios (POTA), en: Births 2001 · means (POTA)}
    births_2001_household: {title: {es: Fecundidad 2001 · hogar, en: Births 2001 · household}}
    births_2001_household_pota:
      title: {es: Fecundidad 2001 · hogar (POTA), en: Births 2001 · household (POTA)}
    births_2001_activity: {title: {es: Fecundidad 2001 · actividad, en: Births 2001 · activity}}
    births_2001_activity_pota:
      title: {es: Fecundidad 2001 · actividad (POTA), en: Births 2001 · activity (POTA)}
    births_2011_periods: {title: {es: Fecundidad 2011 · periodos, en: Births 2011 · periods}}
    births_2011_education: {title: {es: Fecundidad 2011 · estudios, en: Births 2011 · education}}
    births_2011_education_pota:
      title: {es: Fecundidad 2011 · estudios (POTA), en: Births 2011 · education (POTA)}
    births_2011_means: {title: {es: Fecundidad 2011 · medios, en: Births 2011 · means}}
    births_2011_means_pota:
      title: {es: Fecundidad 2011 · medios (POTA), en: Births 2011 · means (POTA)}
    births_2011_household: {title: {es: Fecundidad 2011 · hogar, en: Births 2011 · household}}
    births_2011_household_pota:
      title: {es: Fecundidad 2011 · hogar (POTA), en: Births 2011 · household (POTA)}
    births_2011_activity: {title: {es: Fecundidad 2011 · actividad, en: Births 2011 · activity}}
    births_2011_activity_pota:
      title: {es: Fecundidad 2011 · actividad (POTA), en: Births 2011 · activity (POTA)}

    mortality: {title: {es: Mortalidad, en: Mortality}}
    mortality_45_to_64: {title: {es: Mortalidad de 45 a 64 años, en: Mortality at ages 45 to 64}}
    mortality_65_and_over: {title: {es: Mortalidad desde los 65 años, en: Mortality from age 65}}
    all_causes: {title: {es: Todas las causas, en: All causes}}
    communicable: {title: {es: Enfermedades transmisibles, en: Communicable diseases}}
    neoplasms: {title: {es: Tumores, en: Neoplasms}}
    circulatory: {title: {es: Enfermedades circulatorias, en: Circulatory diseases}}
    external: {title: {es: Causas externas, en: External causes}}
    first_births: {title: {es: Primeros hijos (2002-2013), en: First births (2002-2013)}}
    first_births_four_years: {title: {es: Primeros hijos por cuatrienio, en: First births by 4 years}}
    fertility: {title: {es: Fecundidad (2002-2013), en: Fertility (2002-2013)}}
    first_births_to_2019: {title: {es: Primeros hijos (2002-2019), en: First births (2002-2019)}}
    first_births_three_years: {title: {es: Primeros hijos por trienio, en: First births by 3 years}}
    fertility_to_2019: {title: {es: Fecundidad (2002-2019), en: Fertility (2002-2019)}}

  # Public files carry no place and few variables. Restricted ones go to restricted/, to be handed
  # out on request. The census of 2011 is itself a sample, so all of it is taken.
  microdata:
    survival_2001_public:
      title: {es: Supervivencia 2001, en: Survival 2001}
      <<: &dwellings_2001
        population: cohort_2001
        unit: dwelling
        where: *family
        fraction: 0.1
        strata: census_planning_unit
      unit: person                      # the birth dates of a whole dwelling would identify it
      dates: year
      variables: &few [sex, nationality, education, tenure]
      access: public
    survival_2001_moves:
      <<: *dwellings_2001
      variables: &many [sex, nationality, marital_status, education, activity, social_class, tenure,
                        second_home, lives_with_partner, household_size]
      moves: planning_unit
    survival_2001_sections:
      <<: &persons_2001 {population: cohort_2001, fraction: 0.1, strata: census_section}
      variables: &with_section [sex, nationality, education, tenure, census_section]
    survival_2011_public:
      title: {es: Supervivencia 2011, en: Survival 2011}
      <<: &sample_2011 {population: cohort_2011, unit: dwelling, fraction: 1}
      unit: person
      fraction: 0.2
      dates: year
      variables: *few
      access: public
    survival_2011_moves: {<<: *sample_2011, variables: *many, moves: planning_unit}
    survival_2011_sections: {<<: *sample_2011, unit: person, variables: *with_section}

    fertility_2001_public:
      title: {es: Fecundidad 2001, en: Fertility 2001}
      <<: *dwellings_2001
      population: fertile_2001
      unit: person
      dates: year
      variables: *few
      access: public
    fertility_2001_moves:
      {<<: *dwellings_2001, population: returning_2001, variables: *many, moves: planning_unit}
    fertility_2001_persons: {<<: *persons_2001, population: returning_2001, variables: *many}
    fertility_2011_public:
      title: {es: Fecundidad 2011, en: Fertility 2011}
      <<: *sample_2011
      population: fertile_2011
      unit: person
      fraction: 0.2
      dates: 5 years                    # the census is a sample, in which fewer lives are alike
      variables: *few
      access: public
    fertility_2011_moves:
      {<<: *sample_2011, population: fertile_2011, variables: *many, moves: planning_unit}

  labels:
    dwelling_type: {categories: {family: {es: Vivienda familiar, en: Family dwelling}}}
    planning_unit: {label: {es: Unidad territorial del POTA, en: Planning unit}}
    nationality:
      label: {es: Nacionalidad, en: Nationality}
      categories: {spanish: {es: Española, en: Spanish}, foreign: {es: Extranjera, en: Foreign}}
    marital_status:
      label: {es: Estado civil, en: Marital status}
      categories:
        single: {es: Soltero/a, en: Single}
        married: {es: Casado/a, en: Married}
        widowed: {es: Viudo/a, en: Widowed}
        separated: {es: Separado/a o divorciado/a, en: Separated or divorced}
        not_married: {es: No casado/a, en: Not married}
    education:
      label: {es: Estudios alcanzados, en: Education}
      categories: &educations
        primary: {es: Primarios o menos, en: Primary or less}
        secondary: {es: Secundarios, en: Secondary}
        university: {es: Universitarios, en: University}
        higher: {es: Secundarios o más, en: Secondary or more}
        not_applicable: &child {es: Menor de 16 años en el censo, en: Under 16 at the census}
    studying:
      label: {es: Estudios en curso, en: Studying}
      categories: &yes_no {yes: {es: Sí, en: Yes}, no: No}
    second_home: {label: {es: Segunda vivienda, en: Second home}, categories: *yes_no}
    tenure:
      label: {es: Tenencia de la vivienda, en: Tenure}
      categories:
        owner: {es: En propiedad, en: Owned}
        not_owner: {es: Sin propiedad, en: Not owned}
        owned: {es: Pagada, en: Paid for}
        mortgaged: {es: Hipotecada, en: Mortgaged}
        rented: {es: Alquilada, en: Rented}
        other: {es: Otra, en: Other}
    vehicle:
      label: {es: Vehículos, en: Vehicles}
      categories: {none: {es: Ninguno, en: None}, some: {es: Alguno, en: One or more}}
    partner_education:
      label: {es: Estudios de la pareja, en: Partner's education}
      categories: *educations
    household_size: {label: {es: Personas en el hogar, en: People in the household}}
    earners: {label: {es: Ocupados en el hogar, en: Earners in the household}}
    building_state:
      label: {es: Estado del edificio, en: State of the building}
      categories: {good: {es: Bueno, en: Good}, not_good: {es: Deficiente o malo, en: Poor or bad}}
    crowding:
      label: {es: Hacinamiento, en: Crowding}
      categories:
        low: {es: Bajo, en: Low}
        medium: {es: Medio, en: Medium}
        high: {es: Alto, en: High}
    surroundings:
      label: {es: Valoración personal del entorno, en: Own rating of the surroundings}
      categories: &ratings
        good: {es: Buena, en: Good}
        fair: {es: Regular, en: Fair}
        poor: {es: Mala, en: Poor}
    neighbourhood:
      label: {es: Valoración vecinal del entorno, en: Neighbours' rating of the surroundings}
      categories: *ratings
    activity:
      label: {es: Relación con la actividad, en: Economic activity}
      categories:
        working: {es: Trabajando, en: Working}
        unemployed: {es: En paro, en: Unemployed}
        pensioner: {es: Pensionista, en: Pensioner}
        other: {es: Otra situación, en: Other}
        not_applicable: *child
    occupation:
      label: {es: Ocupación, en: Occupation}
      categories:
        managers: {es: Dirección, en: Managers}
        professionals: {es: Profesionales y técnicos, en: Professionals}
        clerks: {es: Administrativos, en: Clerks}
        services: {es: Servicios y comercio, en: Services and sales}
        trades: {es: Oficios, en: Skilled trades}
        elementary: {es: Ocupaciones elementales, en: Elementary occupations}
    employment:
      label: {es: Situación profesional, en: Employment status}
      categories:
        permanent: {es: Empleo fijo, en: Permanent employee}
        temporary: {es: Empleo temporal, en: Temporary employee}
        self: {es: Por cuenta propia, en: Self-employed}
    industry:
      label: {es: Rama de actividad, en: Industry}
      categories:
        farming: {es: Agricultura y pesca, en: Farming and fishing}
        industry: {es: Industria, en: Manufacturing}
        building: {es: Construcción, en: Construction}
        services: {es: Servicios, en: Services}
    social_class:
      label: {es: Clase socio-ocupacional, en: Occupational class}
      categories:
        upper: {es: Directivos y profesionales, en: Managerial and professional}
        middle: {es: Intermedia, en: Intermediate}
        manual: Manual
        not_applicable: &not_working {es: No trabajaba, en: Not working}
    commute:
      label: {es: Desplazamiento al trabajo, en: Journey to work}
      categories:
        none: {es: No se desplaza, en: None}
        walk: {es: A pie, en: On foot}
        public: {es: Transporte público, en: Public transport}
        car: {es: Vehículo propio, en: Own vehicle}
        not_applicable: *not_working
