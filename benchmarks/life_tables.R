# The life tables of benchmarks/life_tables.py, by Chiang's method, in plain data.table.
# Usage: Rscript life_tables.R FOLDER
suppressPackageStartupMessages(library(data.table))
setDTthreads(0)
setwd(commandArgs(trailingOnly = TRUE)[1])

strata <- c("area", "sex", "period")
cells <- merge(fread("deaths.csv"), fread("person_years.csv"), by = c(strata, "age"))
labels <- unique(cells$age)
cells[, age := as.integer(sub("[-+].*", "", labels))[chmatch(age, labels)]]
setkeyv(cells, c(strata, "age"))

cells[, is_open := age == max(age)]
cells[, n := fifelse(age == 0, 1, fifelse(age == 1, 4, 5))]
cells[, m := n_events / person_years]
cells[, a := fifelse(is_open, 1 / m, fifelse(age == 0, 0.1, n / 2))]
cells[, q := fifelse(is_open, 1, pmin(1, n * m / (1 + (n - a) * m)))]
cells[, l := cumprod(c(1, 1 - q[-.N])), by = strata]
cells[, d := l * q]
cells[, L := n * (l - d) + a * d]
cells[, T := rev(cumsum(rev(L))), by = strata]
cells[, e := T / l]
cells[, term := fifelse(
  is_open, l^2 / (n_events * m^2),
  fifelse(n_events == 0, 0, (l * (n - a + shift(e, -1)))^2 * q^2 * (1 - q) / n_events)
)]
cells[, se := sqrt(rev(cumsum(rev(term)))) / l, by = strata]
cells[, `:=`(low = e - qnorm(0.975) * se, high = e + qnorm(0.975) * se)]
fwrite(cells[, !c("is_open", "n", "term")], "life_tables.csv")
