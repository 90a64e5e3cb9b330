# What each measure and method means to someone who knows no demography, as [English, Spanish].
# meanings.py describes the other keys. `measure.event` takes precedence over `measure`.

measures:
  # Cubes
  person_years:
    definition:
      - The time that people lived in the population. One person followed for ten years is ten person-years.
      - El tiempo que las personas vivieron en la población. Una persona seguida diez años son diez personas-año.
  n_events:
    is_count: true
    definition:
      - The number of events in the whole period, not in one year.
      - El número de sucesos de todo el periodo, no de un año.
  n_events.death:
    is_count: true
    definition:
      - The number of deaths in the whole period shown.
      - El número de defunciones de todo el periodo indicado.
  n_events.birth:
    is_count: true
    definition:
      - The number of children born alive in the whole period shown, by the traits of their mother or father.
      - El número de nacidos vivos en todo el periodo indicado, según los rasgos de su madre o de su padre.
  n_deliveries:
    is_count: true
    definition:
      - The number of times that someone gave birth in the whole period shown. Twins are one delivery.
      - El número de partos de todo el periodo indicado. Unos gemelos son un solo parto.
  n_multiple_deliveries:
    is_count: true
    definition:
      - The number of deliveries of twins or more in the whole period shown.
      - El número de partos de dos o más niños en todo el periodo indicado.
  rate_per_1000:
    is_main: true
    rests_on: cell
    definition:
      - Events in a year for every 1,000 people.
      - Sucesos al año por cada 1.000 personas.
  rate_per_1000.death:
    is_main: true
    rests_on: cell
    definition:
      - Deaths in a year for every 1,000 people. It is not adjusted for age, so older groups have higher rates.
      - Defunciones al año por cada 1.000 personas. No está ajustada por edad, así que es mayor en los grupos más viejos.
  rate_per_1000.birth:
    is_main: true
    rests_on: cell
    definition:
      - Children born in a year to every 1,000 women, or men, of the group.
      - Hijos que tienen al año cada 1.000 mujeres, u hombres, del grupo.

  # Stocks and their balance
  n_people:
    is_main: true
    definition:
      - The people who lived there on one day of the year.
      - Las personas que vivían allí un día del año.
  n_start:
    definition:
      - The people at the start of the year.
      - Las personas al comienzo del año.
  n_born:
    is_count: true
    definition:
      - Children born to live there.
      - Nacidos que viven allí desde su nacimiento.
  n_died:
    is_count: true
    definition:
      - Residents who died.
      - Residentes que fallecieron.
  n_entered:
    is_count: true
    definition:
      - People who came from outside the region.
      - Personas llegadas de fuera de la región.
  n_left:
    is_count: true
    definition:
      - People who left the region.
      - Personas que dejaron la región.
  n_lost:
    is_count: true
    definition:
      - People whose record ends with no death or exit.
      - Personas cuyo registro termina sin defunción ni salida.
  n_moved_in:
    is_count: true
    definition:
      - Residents who came from another place or group of the table.
      - Residentes llegados de otro lugar o grupo de la tabla.
  n_moved_out:
    is_count: true
    definition:
      - Residents who went to another place or group of the table.
      - Residentes que pasaron a otro lugar o grupo de la tabla.
  n_end:
    definition:
      - The people at the end of the year.
      - Las personas al final del año.

  # Ratios to reference rates
  observed:
    is_count: true
    definition:
      - The events that happened.
      - Los sucesos ocurridos.
  expected:
    definition:
      - The events that the same people would have had at the reference rates.
      - Los sucesos que habrían tenido las mismas personas con las tasas de referencia.

  # Life tables
  life_expectancy:
    is_main: true
    is_level: true
    rests_on: all_ages
    definition:
      - The years that people would still live, on average, if the death rates of the period never changed. It is not a forecast.
      - Los años que quedarían por vivir, de media, si las tasas de mortalidad del periodo no cambiaran. No es una predicción.
  survivors:
    is_linear: true
    is_probability: true
    may_be_certain: true
    rests_on: all_ages
    definition:
      - The share of those alive at the table's first age who would reach this age, at the death rates of the period.
      - La proporción de quienes viven a la primera edad de la tabla que llegaría a esta edad, con las tasas de mortalidad del periodo.
  probability_of_dying:
    is_probability: true
    may_be_certain: true
    rests_on: cell
    definition:
      - The chance that someone of this age dies before the next age in the table. At the last age it is 1 by definition.
      - La probabilidad de que alguien de esta edad muera antes de la siguiente edad de la tabla. En la última es 1 por definición.
  years_before_death:
    is_linear: true
    definition:
      - The years lived at this age, on average, by those who die before the next age in the table.
      - Los años que viven a esta edad, de media, quienes mueren antes de la siguiente edad de la tabla.
  dying:
    is_linear: true
    is_probability: true
    rests_on: cell
    definition:
      - The share of those alive at the table's first age who would die between this age and the next.
      - La proporción de quienes viven a la primera edad de la tabla que moriría entre esta edad y la siguiente.
  years_lived:
    is_linear: true
    rests_on: all_ages
    definition:
      - The years lived between this age and the next, for each person alive at the table's first age.
      - Los años vividos entre esta edad y la siguiente, por cada persona viva a la primera edad de la tabla.
  years_remaining:
    is_linear: true
    rests_on: all_ages
    definition:
      - The years lived from this age on, for each person alive at the table's first age.
      - Los años vividos a partir de esta edad, por cada persona viva a la primera edad de la tabla.
  open_age:
    is_level: true
    definition:
      - The age from which everyone is taken to die at one rate. It is lower where there are too few old people.
      - La edad a partir de la cual se supone una sola tasa de mortalidad. Es menor donde hay muy pocos ancianos.
  years.death:
    is_linear: true
    is_main: true
    rests_on: cell
    definition:
      - The years of the gap in life expectancy that come from different death rates at this age, or from this cause. A negative part favours the group that is subtracted.
      - Los años de diferencia de esperanza de vida que se deben a la distinta mortalidad a esta edad, o por esta causa. Si es negativa, favorece al grupo que se resta.
  per_1000_births:
    is_main: true
    rests_on: first_age
    definition:
      - The children who died before their first birthday, for every 1,000 born alive.
      - Los niños que murieron antes de cumplir un año, por cada 1.000 nacidos vivos.

  # State tables
  years.change:
    is_main: true
    is_linear: true
    definition:
      - The years that someone in this state at this age would still live in each state, on average, if the rates of change and of death never altered.
      - Los años que alguien en este estado a esta edad viviría aún en cada estado, de media, si las tasas de cambio y de mortalidad no variaran.

  # Standardised rates
  standardised_per_100000:
    is_main: true
    rests_on: all_ages
    definition:
      - The events in a year for every 100,000 people if every group had the same mix of ages, so that young and old groups can be compared.
      - Los sucesos al año por cada 100.000 personas si todos los grupos tuvieran las mismas edades, lo que permite comparar grupos jóvenes y viejos.
  crude_per_100000:
    rests_on: all_ages
    definition:
      - The events in a year for every 100,000 people, not adjusted for age.
      - Los sucesos al año por cada 100.000 personas, sin ajustar por edad.

  # Fertility
  cumulated_fertility:
    is_main: true
    definition:
      - The children that those born in these years had had, on average, by the end of this age group, at the rates observed while they lived here.
      - Los hijos que habían tenido de media los nacidos en estos años al terminar este grupo de edad, según las tasas observadas mientras vivían aquí.
  tfr:
    is_main: true
    rests_on: all_ages
    definition:
      - The children that a woman, or a man, would have in a lifetime at the birth rates of the period. About 2.1 per woman replaces a generation.
      - Los hijos que tendría una mujer, o un hombre, en toda su vida con las tasas de fecundidad del periodo. Unos 2,1 por mujer reemplazan una generación.
  tfr_corrected:
    rests_on: all_ages
    definition:
      - The total fertility rate, allowing for the children and women who died before the list was made.
      - El número medio de hijos, contando con los niños y las mujeres que murieron antes de hacerse la lista.
  tfr_parity_adjusted:
    rests_on: all_ages
    definition:
      - The children that a person would have at the rates of the period, allowing for how many they already have at each age.
      - Los hijos que tendría una persona con las tasas del periodo, teniendo en cuenta cuántos tiene ya a cada edad.
  mean_age:
    is_level: true
    rests_on: all_ages
    definition:
      - The average age at which people would have their children, first or later, at the birth rates of the period.
      - La edad media a la que se tendrían los hijos, sean o no los primeros, con las tasas de fecundidad del periodo.
  share_childless:
    is_probability: true
    rests_on: all_ages
    definition:
      - The share of people who would never have a child at the birth rates of the period.
      - La proporción de personas que nunca tendría hijos con las tasas de fecundidad del periodo.
  progression_0_1:
    is_probability: true
    rests_on: all_ages
    definition:
      - The share of people who would have at least one child at the birth rates of the period.
      - La proporción de personas que tendría al menos un hijo con las tasas de fecundidad del periodo.
  progression_1_2:
    is_probability: true
    rests_on: all_ages
    definition:
      - Of those who have a first child, the share who would have a second at the birth rates of the period.
      - De quienes tienen un primer hijo, la proporción que tendría el segundo con las tasas de fecundidad del periodo.
  progression_2_3:
    is_probability: true
    rests_on: all_ages
    definition:
      - Of those who have a second child, the share who would have a third at the birth rates of the period.
      - De quienes tienen un segundo hijo, la proporción que tendría el tercero con las tasas de fecundidad del periodo.

  # Household lists
  percent_unmatched:
    definition:
      - They are shared out among mothers like those of the other children. Above 20%, that is doubtful.
      - Se reparten entre madres como las de los demás niños. Por encima del 20 %, eso es dudoso.
  percent_missing_age:
    definition:
      - They are left out. Above 5%, the rates may be biased.
      - No se cuentan. Por encima del 5 %, las tasas pueden estar sesgadas.
  whipple_index_women:
    definition:
      - It is near 100 if ages ending in 0 or 5 are no more common than others. Above 125, ages are rough, and single years should not be compared.
      - Ronda 100 si las edades acabadas en 0 o 5 no abundan más que las otras. Por encima de 125 las edades son toscas, y no conviene comparar años sueltos.

  # Maps
  ratio:
    definition:
      - The events in an area divided by those expected there. 1 is the level of the whole region, 1.20 is 20% above it and 0.80 is 20% below.
      - Los sucesos de un área divididos entre los esperados en ella. 1 es el nivel del conjunto de la región; 1,20 es un 20 % más, y 0,80, un 20 % menos.
  ratio.death:
    definition:
      - The deaths in an area divided by those expected there. 1 is the level of the whole region, 1.20 is 20% above it and 0.80 is 20% below.
      - Las defunciones de un área divididas entre las esperadas en ella. 1 es el nivel del conjunto de la región; 1,20 es un 20 % más, y 0,80, un 20 % menos.
  ratio.birth: &births
    definition:
      - The births in an area divided by those expected there. 1 is the level of the whole region, 1.20 is 20% above it and 0.80 is 20% below.
      - Los nacimientos de un área divididos entre los esperados en ella. 1 es el nivel del conjunto de la región; 1,20 es un 20 % más, y 0,80, un 20 % menos.
  ratio.first_birth: *births
  probability_above_1:
    is_probability: true
    definition:
      - The chance that the area's true level is above the region's.
      - La probabilidad de que el verdadero nivel del área supere el de la región.
  cluster:
    definition:
      - The group of areas whose people have their children at like ages.
      - El grupo de áreas cuyos habitantes tienen los hijos a edades parecidas.

# By `method`, or `method.kind of map`.
methods:
  spatial_model:
    - "Spatial model: an area's own events are few, so its estimate also draws on the areas around it, the more so the nearer they are and the fewer people it has."
    - "Modelo espacial: los sucesos de un área son pocos, así que su estimación se apoya también en las de alrededor, tanto más cuanto más cerca están y menos habitantes tiene."
  local_bootstrap:
    - "Local bootstrap: an area's own figure is pulled towards that of its nearest neighbours, and averaged over many samples of those neighbours."
    - "Bootstrap local: la cifra de un área se acerca a la de sus vecinas más próximas, y se promedia en muchas muestras de esas vecinas."
  local_bootstrap.fertility:
    - "Local bootstrap: an area's rate at each age is pulled towards that of its nearest neighbours. This method gives no interval, so small differences may be chance."
    - "Bootstrap local: la tasa de un área a cada edad se acerca a la de sus vecinas más próximas. Este método no da intervalo, y las diferencias pequeñas pueden ser casuales."

# By the column that classes a map's areas.
classes:
  class:
    - Classes follow the interval, not the value alone. An area is close to the average if its interval includes 1, however far from 1 its estimate is, so the ranges of the classes can overlap. The areas clearly above 1 are split into two halves, as are those clearly below.
    - Las clases dependen del intervalo, no solo del valor. Un área es similar a la media si su intervalo incluye el 1, por lejos de 1 que quede su estimación; por eso los rangos de las clases pueden solaparse. Las áreas claramente por encima de 1 se parten en dos mitades, y también las que están claramente por debajo.
  tfr_fifth: &fifths
    - Each class holds a fifth of the areas, ranked by their estimate. Two areas in different classes may differ by chance alone.
    - Cada clase reúne un quinto de las áreas, ordenadas por su estimación. Dos áreas de clases distintas pueden diferir solo por azar.
  mean_age_fifth: *fifths
