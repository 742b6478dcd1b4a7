# Ordinary block kriging with gstat's usual 4 × 4 points a block, and 64 neighbours.
# Usage: Rscript block-kriging.R STATIONS BLOCKS OUT VARIANCE RANGE NOISE
suppressMessages({
  library(sp)
  library(gstat)
})
words <- commandArgs(trailingOnly = TRUE)
figures <- as.numeric(words[4:6])
stations <- read.csv(words[1])
blocks <- read.csv(words[2])

# gstat kriges blocks only on a plane. This one is in km, and true to scale along the middle parallel.
km_north <- 111.195
km_east <- km_north * cos(mean(blocks$latitude) * pi / 180)
on_plane <- function(rows) SpatialPoints(cbind(rows$longitude * km_east, rows$latitude * km_north))

# gstat cannot take two stations at one place.
stations <- stations[!duplicated(stations[c("longitude", "latitude")]), ]
known <- SpatialPointsDataFrame(on_plane(stations), stations["bouguer_mgal"], match.ID = FALSE)
model <- vgm(figures[1], "Exp", figures[2], figures[3])
sides <- c(km_east, km_north) / 12
took <- system.time(result <- krige(bouguer_mgal ~ 1, known, on_plane(blocks), model, nmax = 64, block = sides, debug.level = 0))
means <- data.frame(blocks, bouguer_mgal = result$var1.pred, error = sqrt(result$var1.var), seconds = took[["elapsed"]])
write.csv(means, words[3], row.names = FALSE, quote = FALSE)
