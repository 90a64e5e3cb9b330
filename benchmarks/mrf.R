# mgcv's Markov random field on a map's counts. Prints the processor's seconds, and writes ratios.
# Rscript mrf.R FOLDER RANK
suppressMessages(library(mgcv))
arguments <- commandArgs(trailingOnly = TRUE)
counts <- read.csv(file.path(arguments[1], "counts.csv"))
pairs <- read.csv(file.path(arguments[1], "neighbours.csv"))
counts$area <- factor(seq_len(nrow(counts)))
neighbours <- split(pairs$neighbour, factor(pairs$area, levels(counts$area)))
rank <- as.integer(arguments[2])

time <- system.time(
  fit <- gam(
    observed ~ s(area, bs = "mrf", k = rank, xt = list(nb = neighbours)) + offset(log(expected)),
    family = poisson, data = counts, method = "REML"
  )
)
writeLines(format(fitted(fit) / counts$expected), file.path(arguments[1], "ratios.txt"))
cat(time[["user.self"]] + time[["sys.self"]])
