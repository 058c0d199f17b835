# The exported functions that run a command, and the object that they return.

sfem_inspect <- function(data, ...) run_command("inspect", data, list(...))

sfem_fit <- function(data, ...) run_command("fit", data, list(...))

sfem_study <- function(data, ...) run_command("study", data, list(...))

sfem_compare <- function(data, ...) run_command("compare", data, list(...))

sfem_leave_out <- function(data, ...) run_command("leave-out", data, list(...))

sfem_simulate <- function(treatments = NULL, ...) {
  made <- run_command("simulate", NULL, list(treatments = treatments, ...))
  if (is.null(made)) {
    return(invisible())
  }
  if (is.null(made$files[["data.csv"]])) {
    return(made)
  }
  # Two comment lines hold the command.
  choices <- read_table(made$files[["data.csv"]], c("treatment", "action", "other_action"), skip = 2)
  structure(choices, simulation = made)
}

sfem_report <- function(x, file = tempfile("report", fileext = ".html"), open = interactive()) {
  if (!inherits(x, "qresfem")) refuse("`x` must be a result, such as that of sfem_fit().")
  if (file.exists(file)) refuse(file, " exists already. Delete it, or choose another name.")
  writeBin(x$files[["report.html"]], file)
  file <- normalizePath(file)
  if (open) open_page(file)
  invisible(file)
}

# On Unix, browseURL() gives the address to a shell, so all but plain characters are encoded.
open_page <- function(file) {
  if (.Platform$OS.type == "unix") {
    file <- paste0("file://", gsub("%2F", "/", utils::URLencode(file, reserved = TRUE, repeated = TRUE)))
  }
  utils::browseURL(file)
}

run_command <- function(command, data, options) {
  if (isTRUE(options[["help"]])) {
    usage <- run_java(c(command, "--help"))$text
    cat("In R, --last-supergames 5 is last_supergames = 5. See ?sfem_fit.\n\n", usage, sep = "")
    return(invisible())
  }
  scratch <- tempfile("qresfem")
  dir.create(scratch)
  on.exit(unlink(scratch, recursive = TRUE))
  kept <- !is.null(options[["out"]])
  options[["out"]] <- as_folder(options[["out"]] %||% file.path(scratch, "out"))
  paths <- if (command != "simulate") as_paths(data, scratch)
  flags <- as_flags(options, scratch)
  short <- !command %in% c("simulate", "predict") && all(file.size(paths) < 16e6, na.rm = TRUE) &&
    !any(grepl("[a-z][+][a-z]|-learning", flags))
  run <- run_java(c(command, paths, flags), short)

  played <- command == "simulate" && is.null(options[["replicates"]])
  result <- read_saved(options[["out"]], run$text, if (played) "data.csv")
  result$command <- command
  result$warnings <- run$warnings
  for (note in run$notes[kept | !grepl(basename(scratch), run$notes, fixed = TRUE)]) message(note)
  for (text in run$warnings) warning(condition(text, c("qresfem_warning", "warning")))
  result
}

# Takes in what a run saved, so that the result outlives its folder and can go through saveRDS().
read_saved <- function(folder, text, also = NULL) {
  listed <- readLines(file.path(folder, ".qresfem-files"), encoding = "UTF-8")
  # A line has a digest, "run" for a file of this run, and a path.
  saved <- sub("^\\S+ run ", "", grep("^\\S+ run ", listed, value = TRUE))
  paths <- c(sort(grep("^report[.]html$|^[^/]+[.]json$|[.]csv$", saved, value = TRUE)), also)
  files <- lapply(stats::setNames(file.path(folder, paths), paths), read_bytes)
  tables <- startsWith(paths, "tables/")
  json <- jsonlite::parse_json(as_text(files[[grep("[.]json$", paths)[1]]]))
  full <- sub("^[^\f]*\f", "", text)
  screen <- sub("\f.*", "", text)
  structure(
    list(
      json = json,
      tables = stats::setNames(lapply(files[tables], read_table), gsub("^tables/|[.]csv$", "", paths[tables])),
      text = list(screen = if (nzchar(screen)) screen else full, full = full),
      files = files[!tables]
    ),
    class = c(if (!is.null(json[["fits"]])) "qresfem_result", "qresfem")
  )
}

# A CSV file of the program's. The columns that are `labels` stay text, whatever they look like.
read_table <- function(bytes, labels = c("Treatment", "Subject", "Strategy"), skip = 0) {
  table <- utils::read.csv(
    text = as_text(bytes), skip = skip, colClasses = "character", na.strings = "", check.names = FALSE
  )
  others <- !names(table) %in% labels
  table[others] <- lapply(table[others], function(column) {
    converted <- utils::type.convert(column, as.is = TRUE, na.strings = character())
    if (is.numeric(converted) || all(is.na(column))) converted else column
  })
  # The program guards text that a spreadsheet would run as a formula.
  guarded <- vapply(table, is.character, TRUE)
  table[guarded] <- lapply(table[guarded], sub, pattern = "^'(?=[=+@-])", replacement = "", perl = TRUE)
  table
}

print.qresfem <- function(x, ...) {
  cat(x$text$screen)
  if (x$text$screen != x$text$full) cat("summary() prints every table, and sfem_report() opens the report.\n")
  if (length(x$warnings) > 0) cat("Warnings: ", length(x$warnings), ", which summary() lists.\n", sep = "")
  invisible(x)
}

summary.qresfem <- function(object, ...) {
  structure(list(text = object$text$full, warnings = object$warnings), class = "qresfem_summary")
}

print.qresfem_summary <- function(x, ...) {
  cat(x$text, sprintf("Warning: %s\n", x$warnings), sep = "")
  invisible(x)
}
