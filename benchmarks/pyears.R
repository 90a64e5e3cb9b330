# The cubes of benchmarks/cubes.py with survival::pyears.
# Usage: Rscript pyears.R stays.csv FIRST_YEAR LAST_YEAR covariate_a,covariate_b ...
suppressPackageStartupMessages({
  library(data.table)
  library(survival)
})
arguments <- commandArgs(trailingOnly = TRUE)
years <- as.integer(arguments[2]):as.integer(arguments[3])
new_years <- as.numeric(as.IDate(paste0(c(years, max(years) + 1), "-01-01")))

stays <- fread(arguments[1], stringsAsFactors = TRUE, drop = "person_id")
stays[, entry := pmax(as.numeric(start_date), new_years[1])]
stays[, exit := pmin(as.numeric(end_date), max(new_years), na.rm = TRUE)]
stays[, died := end_reason %in% "death" & exit < max(new_years)]
stays <- stays[exit >= entry]
stays[, age := tcut(entry - as.numeric(birth_date), 0:125 * 365.25, labels = 0:124)]
stays[, period := tcut(entry, new_years, labels = years)]

for (pair in strsplit(arguments[-(1:3)], ",")) {
  terms <- c("sex", pair, "age", "period")
  seconds <- system.time(
    cube <- pyears(reformulate(terms, quote(Surv(exit - entry, died))), data = stays)
  )[["elapsed"]]
  cat("cube", seconds, sum(cube$pyears), sum(cube$event), "\n")
}
