json <- tempfile(fileext = ".json")
status <- system2("qresfem", c("study", shQuote("data/example.csv"), "--json"), stdout = json)
stopifnot(status == 0)
result <- jsonlite::read_json(json)

fit <- Find(function(f) f$model == "qre-sfem" && f$scope == "pooled", result$fits)
precision <- fit$parameters$lambda
cat(sprintf("lambda %.2f (%.2f)\n", precision$mean, precision$sd))

shares <- do.call(rbind, lapply(fit$treatments, function(treatment) {
  data.frame(
    treatment = treatment$name, strategy = names(treatment$shares),
    mean = sapply(treatment$shares, `[[`, "mean"), sd = sapply(treatment$shares, `[[`, "sd"),
    row.names = NULL
  )
}))
print(head(shares, 5))
