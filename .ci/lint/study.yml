# The study that sqlfluff renders the models for: one of each thing, so that each loop runs about once.
window: {start: 2002-01-01, end: 2003-12-31}
crs: EPSG:25830
inputs: {stays: stays.csv, births: births.csv, deaths: deaths.csv}
cubes:
  deaths:
    event: death
    by: [age]
    where: {sex: [female]}
    ages: {breaks: [0, 50], open: true}
    life_table: true
    standardised_rates: true
  births: {event: birth, by: [sex, age], ages: [15, 30, 50], fertility_table: true}
maps:
  mortality: {event: death, cell_size: 250, ages: [0, 100]}
  fertility: {indicator: fertility, cell_size: 250, by: [sex], ages: [15, 30, 50]}
own_children:
  parish: {file: list.csv}
release:
  cubes: [deaths]
  maps: [mortality]
  microdata:
    people: {variables: [sex]}
