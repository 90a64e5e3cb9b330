# The cubes of benchmarks/cubes.py with popEpi::lexpand: lives are split once, then summed.
# Usage: Rscript lexpand.R stays.csv FIRST_YEAR LAST_YEAR covariate_a,covariate_b ...
suppressPackageStartupMessages({
  library(data.table)
  library(popEpi)
})
arguments <- commandArgs(trailingOnly = TRUE)
new_years <- as.integer(arguments[2]):(as.integer(arguments[3]) + 1)

stays <- fread(arguments[1], stringsAsFactors = TRUE, drop = "person_id")
dates <- c("birth_date", "start_date", "end_date")
stays[, (dates) := lapply(.SD, as.Date), .SDcols = dates]
stays[, died := as.integer(end_reason == "death")]
pieces <- lexpand(
  stays[end_date > start_date],
  birth = birth_date, entry = start_date, exit = end_date, status = died, entry.status = 0,
  breaks = list(per = new_years, age = 0:125)
)
setDT(pieces)
pieces[, c("year", "years_old") := list(floor(per + lex.dur / 2), floor(age + lex.dur / 2))]

for (pair in strsplit(arguments[-(1:3)], ",")) {
  seconds <- system.time(
    cube <- pieces[, list(years = sum(lex.dur), deaths = sum(lex.Xst == 1)),
      by = c("sex", pair, "years_old", "year")
    ]
  )[["elapsed"]]
  cat("cube", seconds, sum(cube$years), sum(cube$deaths), "\n")
}
