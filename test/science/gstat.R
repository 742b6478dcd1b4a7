# Kriges with gstat, for gstat.test.ts. Usage: Rscript gstat.R FOLDER
# Coordinates are Cartesian, in km, so that gstat's distances are chords of the sphere.
suppressMessages({
  library(sp)
  library(gstat)
})
folder <- commandArgs(trailingOnly = TRUE)[1]
read <- function(name) read.csv(file.path(folder, paste0(name, ".csv")))
axes <- c("x", "y", "z")

stations <- read("stations")
coordinates(stations) <- axes

add_component <- function(model, row) {
  component <- list(row$variance, row$name, row$range, kappa = row$kappa)
  if (!is.null(model)) component$add.to <- model
  do.call(vgm, component)
}
components <- read("components")
model <- Reduce(add_component, split(components, seq_len(nrow(components))), NULL)

# A target of one node is a point. gstat takes weights as the inverses of the stations' error variances.
krige_target <- function(nodes) {
  own <- stations[stations$survey == nodes$survey[1], ]
  # Without a level, this is ordinary kriging.
  known <- if (is.na(own$level[1])) list() else list(beta = own$level[1])
  centre <- colMeans(nodes[axes])
  block <- if (nrow(nodes) > 1) list(block = as.data.frame(sweep(as.matrix(nodes[axes]), 2, centre))) else list()
  common <- list(value ~ 1, own, SpatialPoints(t(centre)), model, weights = 1 / own$noise, debug.level = 0)
  result <- do.call(krige, c(common, known, block))
  data.frame(survey = nodes$survey[1], value = result$var1.pred, error = sqrt(result$var1.var))
}
nodes <- read("nodes")
write.csv(do.call(rbind, lapply(split(nodes, nodes$target), krige_target)), stdout(), row.names = FALSE)
