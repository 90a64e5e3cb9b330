# The cube by duration of benchmarks/events.py with survival::pyears, on three time scales.
# Usage: Rscript durations.R stays.csv events.csv FIRST_YEAR LAST_YEAR
suppressPackageStartupMessages({
  library(data.table)
  library(survival)
})
arguments <- commandArgs(trailingOnly = TRUE)
years <- as.integer(arguments[3]):as.integer(arguments[4])
new_years <- as.numeric(as.IDate(paste0(c(years, max(years) + 1), "-01-01")))

stays <- fread(arguments[1], stringsAsFactors = TRUE, drop = "section")
stays <- stays[fread(arguments[2], drop = "event"), on = "person_id"]
stays[, entry := pmax(as.numeric(start_date), as.numeric(date), new_years[1])]
stays[, exit := pmin(as.numeric(end_date), max(new_years), na.rm = TRUE)]
stays[, died := end_reason %in% "death" & exit < max(new_years)]
stays <- stays[exit >= entry]
stays[, age := tcut(entry - as.numeric(birth_date), 0:125 * 365.25, labels = 0:124)]
stays[, period := tcut(entry, new_years, labels = years)]
stays[, duration := tcut(entry - as.numeric(date), 0:100 * 365.25, labels = 0:99)]

seconds <- system.time(
  cube <- pyears(Surv(exit - entry, died) ~ sex + age + period + duration, data = stays)
)[["elapsed"]]
cat("cube", seconds, sum(cube$pyears), sum(cube$event), "\n")
