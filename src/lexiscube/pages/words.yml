# The site's own phrases, as [English, Spanish]. Labels of tables and maps come with the release.

# Every page
language: [English, Español]
index: [Home, Inicio]
tables: [Tables, Tablas]
maps: [Maps, Mapas]
own-children: [Own children, Hijos propios]
skip: [Skip to the content, Saltar al contenido]
source: [Source, Fuente]
updated: ["Updated on {date}", "Actualizado el {date}"]
made_with: [Made with lexiscube, Elaborado con lexiscube]
date: ["{day} {month} {year}", "{day} de {month} de {year}"]
months:
  - January February March April May June July August September October November December
  - enero febrero marzo abril mayo junio julio agosto septiembre octubre noviembre diciembre
needs_scripts:
  - This page needs JavaScript. Every file can be downloaded from the home page without it.
  - Esta página necesita JavaScript. Sin él, todos los ficheros pueden descargarse desde el inicio.
load_failed:
  - "The figures could not be loaded: {file} is missing or damaged."
  - "No se han podido cargar los datos: {file} falta o está dañado."
unmet:
  - "This address asks for something that is not in this publication ({asked}). The page shows other figures instead: check their title and years before quoting them."
  - "Esta dirección pide algo que no está en esta publicación ({asked}). La página muestra otros datos en su lugar: compruebe su título y sus años antes de citarlos."
loading: [Loading…, Cargando…]
title: [Title, Título]
note: [Note, Nota]
notes: [Notes, Notas]
download_whole: [Download all the data, Descargar todos los datos]
range: ["{low} to {high}", "{low} a {high}"]
withheld: [withheld, protegido]
figures: [Figures, Datos]

# Doubt
about_intervals:
  - The interval beside an estimate is the range in which the true value probably lies.
  - El intervalo que acompaña a una estimación es el rango en el que probablemente está el valor real.
few_events:
  - Based on fewer than 20 events, so chance alone could make it much higher or lower.
  - Se basa en menos de 20 sucesos, así que podría ser mucho mayor o menor por puro azar.
hidden_events:
  - This zero may hide a few events. To protect confidentiality, a small count may be published as 0, even in a total whose parts are not 0.
  - Este cero puede ocultar algunos sucesos. Por secreto estadístico, un recuento pequeño puede publicarse como 0, incluso en un total cuyas partes no son 0.
siblings:
  - "A figure here may differ slightly from the same figure in another table, because each count and each total carries its own noise. That is no real difference. These tables come from the same counts:"
  - "Una cifra puede diferir un poco de la misma cifra en otra tabla, porque cada recuento y cada total lleva su propio ruido. No es una diferencia real. Estas tablas salen de los mismos recuentos:"

# Home
from_table: ["From the table “{table}”", "De la tabla «{table}»"]
everyone: [Everyone, Total]
trend_up: ["Up from {value} in {period}", "Sube desde {value} en {period}"]
trend_down: ["Down from {value} in {period}", "Baja desde {value} en {period}"]
trend_steady: ["No clear change from {value} in {period}", "Sin cambio claro desde {value} en {period}"]
lead_register:
  - Estimates from following the lives of a population, day by day, between {start} and {end}.
  - Estimaciones obtenidas al seguir, día a día, las vidas de una población entre el {start} y el {end}.
lead:
  - Demographic estimates to explore and download.
  - Estimaciones demográficas para consultar y descargar.
headlines: [Main figures, Cifras principales]
at_a_glance: [At a glance, De un vistazo]
see_figures: [See the figures, Ver los datos]
at_age: ["{measure} at age {age}", "{measure} a los {age} años"]
at_birth: ["{measure} at birth", "{measure} al nacer"]
births_by_parent: ["Births, by sex of the parent", "Nacimientos, por sexo del progenitor"]
birth_rates: [Fertility by age, Fecundidad por edad]
death_rates: [Mortality by age, Mortalidad por edad]
birth_trend: [Birth rate over time, Evolución de la tasa de nacimientos]
death_trend: [Crude death rate over time, Evolución de la tasa bruta de mortalidad]
about_tables:
  - Choose rows, columns and filters, see the chart and save your selection.
  - Elija filas, columnas y filtros, vea el gráfico y guarde su selección.
about_maps:
  - Estimates for small areas, each with its class and its margin of error.
  - Estimaciones para áreas pequeñas, cada una con su clase y su margen de error.
about_own-children:
  - Fertility in the years before a census, from the children who lived at home.
  - La fecundidad de los años previos a un censo, según los hijos que vivían en el hogar.
downloads: [Downloads, Descargas]
spreadsheet_csv: [CSV for spreadsheets, CSV para hojas de cálculo]
plain_csv: [CSV for programs, CSV para programas]
world_file: [PNG world file, Georreferencia del PNG]
microdata: [Microdata, Microdatos]
dictionary: [Dictionary, Diccionario]
metadata: [CSV metadata, Metadatos CSV]
structure: [SDMX structure, Estructura SDMX]
timed_structure: ["SDMX structure, TIME_PERIOD", "Estructura SDMX, TIME_PERIOD"]
about_figures: [About these figures, Sobre estos datos]

# Tables
table: [Table, Tabla]
measure: [Measure, Medida]
arrange: ["Measure, rows, columns and filters", "Medida, filas, columnas y filtros"]
rows: [Rows, Filas]
columns: [Columns, Columnas]
filter: [Filter, Filtro]
categories_shown: ["{some} of {all} categories", "{some} de {all} categorías"]
search: [Search, Buscar]
search_for_more: [Search to see the rest., Use el buscador para ver el resto.]
all: [All, Todas]
none: [None, Ninguna]
all_years: ["All of {period}", "Todo {period}"]
both_parents: [Mothers and fathers (births count twice), Madres y padres (cada hijo cuenta dos veces)]
sort: [Sort the rows by this column, Ordenar las filas por esta columna]
no_cells: [No figures match this selection., No hay datos para esta selección.]
withheld_note:
  - "Withheld: too few people to publish a figure without risk of identifying them."
  - "Protegido: hay muy pocas personas para publicar el dato sin riesgo de identificarlas."
absent_note:
  - A dash means that nobody was observed there, or that the measure does not apply.
  - Un guion indica que no se observó a nadie o que la medida no procede.
rows_shown: ["Rows {first} to {last} of {all}", "Filas {first} a {last} de {all}"]
columns_shown: ["Columns {first} to {last} of {all}", "Columnas {first} a {last} de {all}"]
previous: [Previous, Anteriores]
next: [Next, Siguientes]
download_selection: [Save as CSV, Guardar como CSV]
selection: [selection, seleccion]
value: [Value, Valor]
mark_of: ["{name} (mark)", "{name} (marca)"]
low_of: ["{name} (lower limit)", "{name} (límite inferior)"]
high_of: ["{name} (upper limit)", "{name} (límite superior)"]

# Charts
chart: [Chart, Gráfico]
lines: [Lines, Líneas]
surface: [Lexis surface, Superficie de Lexis]
bars: [Bars, Barras]
stacks: [Stacked bars, Barras apiladas]
pyramid: [Pyramid, Pirámide]
uneven_ages:
  - The age groups differ in width, so the bars do not show the shape of the population.
  - Los grupos de edad tienen distinta amplitud, así que las barras no muestran la forma de la población.
balance: [Balance, Balance]
whole_balance: [The whole balance, El balance completo]
about_whole_balance:
  - The people at the start of each year, what added to them and took from them, and the people at its end.
  - Las personas al comienzo de cada año, lo que las aumentó y las redujo, y las personas a su final.
losses_and_gains: [People lost (left) and gained (right), Personas perdidas (izquierda) y ganadas (derecha)]
rough_parts:
  - Some parts rest on few events, and noise may hide others, so a bar can differ from its total. The table marks them.
  - Algunas partes se basan en pocos sucesos y el ruido puede ocultar otras, por lo que una barra puede diferir de su total. La tabla las señala.
whole_life_table: [The whole life table, La tabla de mortalidad completa]
about_whole_life_table:
  - What would become of 100,000 people alive at the table's first age, if the death rates of the period never changed. Each row runs to the next age.
  - Qué sería de 100.000 personas vivas a la primera edad de la tabla si las tasas de mortalidad del periodo no cambiaran. Cada fila llega hasta la edad siguiente.
bands: [Shaded bands are the intervals., Las bandas sombreadas son los intervalos.]
whiskers: [Thin lines are the intervals., Las líneas finas son los intervalos.]
hollow_dots:
  - Hollow dots mark figures based on fewer than 20 events.
  - Los puntos huecos señalan datos basados en menos de 20 sucesos.
log_scale: [Log scale, Escala logarítmica]
on_log_scale: ["{unit}, log scale", "{unit}, escala logarítmica"]
zeros_on_log_scale:
  - A zero cannot be drawn on a log scale, so it leaves a gap.
  - El cero no puede representarse en escala logarítmica y deja un hueco.
nothing_to_draw: [There are no figures to draw., No hay datos que representar.]
first_series:
  - The chart shows the first {some} of {all} series. Choose fewer categories to see others.
  - El gráfico muestra las primeras {some} de {all} series. Elija menos categorías para ver otras.
first_bars:
  - The chart shows the first {some} of {all} categories. Choose fewer to see others.
  - El gráfico muestra las primeras {some} de {all} categorías. Elija menos para ver otras.

# Maps
map: [Map, Mapa]
indicator: [Indicator, Indicador]
sex: [Sex, Sexo]
period: [Period, Periodo]
age_band: [Age, Edad]
method: [Method, Método]
age_group_start: [First age of the group, Edad inicial del grupo]
cell: [Cell, Celda]
area: [Area, Área]
class: [Class, Clase]
cells: [Cells, Celdas]
areas: [Areas, Áreas]
interval: ["interval: {range}", "intervalo: {range}"]
no_interval: [no interval, sin intervalo]
how_to_read: [How to read this map, Cómo leer este mapa]
class_high: &above [interval above 1, intervalo por encima de 1]
class_moderately_high: *above
class_average: [interval includes 1, el intervalo incluye el 1]
class_low: &below [interval below 1, intervalo por debajo de 1]
class_moderately_low: *below
level_province: [province, provincia]
level_planning_unit: [planning unit, unidad territorial]
level_municipality: [municipality, municipio]
level_section: [census section, sección censal]
zoom_in: [Zoom in, Acercar]
zoom_out: [Zoom out, Alejar]
whole_map: [Whole map, Ver todo]
find_place: [Find a place, Buscar un lugar]
no_such_place: [No place has that name., No hay ningún lugar con ese nombre.]
map_keys:
  - Map. Arrow keys go from cell to cell, or move the map with Shift. Plus and minus zoom, and Enter reads the cell at the centre.
  - Mapa. Las flechas van de celda en celda o, con Mayús, mueven el mapa. Más y menos lo amplían, e Intro consulta la celda del centro.
pick_a_cell:
  - Select a cell to see its estimate. By keyboard, the arrows go from cell to cell.
  - Pulse en una celda para ver su estimación. Con el teclado, las flechas van de celda en celda.
pick_an_area:
  - Select an area to see its figures. By keyboard, the arrows go from area to area.
  - Pulse en un área para ver sus cifras. Con el teclado, las flechas van de área en área.
shade_1: [Lowest fifth, Quinto inferior]
shade_2: [Second fifth, Segundo quinto]
shade_3: [Middle fifth, Quinto central]
shade_4: [Fourth fifth, Cuarto quinto]
shade_5: [Highest fifth, Quinto superior]
shade_not_estimable: [No figure, Sin dato]
shade_withheld: [Withheld, Protegido]
cell_no_figure: [The table has no figure for this area., La tabla no tiene dato para esta área.]
percent: ["{percent}%", "{percent} %"]
about_shares:
  - Shares of about {people} people. The counts carry noise, so they need not add up to 100.
  - Porcentajes de unas {people} personas. Los recuentos llevan ruido y pueden no sumar 100.
no_shares:
  - The census counted too few people here to publish shares.
  - El censo contó aquí muy pocas personas para publicar porcentajes.
census_shares: ["Census of {year}", "Censo de {year}"]
cell_withheld:
  - "Withheld: too few people live here to publish an estimate."
  - "Protegido: viven aquí muy pocas personas para publicar una estimación."
cell_not_estimable:
  - "Not estimable: there is too little information here and nearby."
  - "No estimable: hay muy poca información aquí y en su entorno."
cell_imputed:
  - The rates of some ages were taken from the cluster's reference curve.
  - Las tasas de algunas edades proceden de la curva de referencia del grupo.
cell_absent: [Nobody of this group lived here., Aquí no vivió nadie de este grupo.]
unplaced:
  - These areas have no coordinates or outline, so they are listed instead of drawn.
  - Estas áreas no tienen coordenadas ni contorno, por lo que se listan en vez de dibujarse.
outlines_note:
  - "Outlines are only a guide: they run half-way between built cells, and are not official borders."
  - "Los contornos son orientativos: pasan a medio camino entre celdas edificadas y no son límites oficiales."
cluster: [Type, Tipo]
curves: [Types of age schedule, Tipos de calendario de la fecundidad]
curves_note:
  - The local bootstrap method groups cells that have their children at like ages. A cell that lacks some ages takes them from the nearest of these curves. Select a cell to see its type marked.
  - El método de bootstrap local agrupa las celdas con un calendario de fecundidad parecido. Una celda a la que le faltan edades las toma de la curva más próxima. Pulse en una celda para ver señalado su tipo.
percentile: ["Percentile {percentile}", "Percentil {percentile}"]
births_per_1000: ["Births per 1,000", Nacimientos por 1.000]

# Own children
own_children_lead:
  - Each child in a household list is matched to a mother. Their ages then tell how many children were born, and to whom, in each earlier year.
  - Cada niño de una lista de hogares se asocia a su madre. Sus edades indican cuántos hijos nacieron, y de quién, en cada año anterior.
list: [Household list, Lista de hogares]
tfr: [Total fertility rate, Número medio de hijos por mujer]
mean_age: [Mean age at childbearing, Edad media a la maternidad]
rates_by_age: [Fertility by mother's age, Fecundidad por edad de la madre]
about_rates:
  - For the whole list, not smoothed.
  - Para toda la lista, sin suavizar.
diagnostics: [How far the list can be trusted, Hasta dónde es fiable la lista]
about_diagnostics:
  - The method is only as good as the ages and the kinship in the list.
  - El método vale lo que valgan las edades y los parentescos de la lista.
raw: [Raw, Sin suavizar]
smoothed: [Smoothed, Suavizado]
corrected: [Corrected for mortality, Corregido por mortalidad]
own_children_note:
  - Smoothed figures are centred moving averages, so the first and last years have none. The correction is applied after smoothing.
  - Los datos suavizados son medias móviles centradas, por lo que faltan los primeros y últimos años. La corrección se aplica tras suavizar.

edition: ["Edition {name}", "Edición {name}"]
editions: [Editions, Ediciones]
editions_stay:
  - Each edition stays as it was published, at its own address.
  - Cada edición se conserva tal como se publicó, en su propia dirección.
edition_replaces: ["Corrects that of {date}", "Corrige la del {date}"]
provisional_from: ["Provisional figures from {year}", "Cifras provisionales desde {year}"]
checksums: [Checksums, Sumas de verificación]
pxweb_totals: ["PxWeb, all periods together", "PxWeb, total de los periodos"]
