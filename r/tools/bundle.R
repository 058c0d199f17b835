# Usage, from the package's folder in a checkout: Rscript tools/bundle.R DESTINATION [BUILD]
# Copies the program, its licences and the example data into DESTINATION. BUILD is a folder in
# which Maven has built the jars; without it, they are built now.
arguments <- commandArgs(trailingOnly = TRUE)
root <- normalizePath("..", winslash = "/")

if (!file.exists(file.path(root, "pom.xml"))) {
  stop(
    "The Java source is not beside this package. Install it with ",
    "remotes::install_git(URL, subdir = \"r\", build = FALSE), or from the file that scripts/r-package makes.",
    call. = FALSE
  )
}

build <- function() {
  maven <- Sys.which("mvn")
  needs <- "Building qresfem needs Maven 3.8 or later and a JDK, version 17 or later, such as Temurin."
  if (!nzchar(maven)) {
    stop(needs, " mvn is not on the PATH. See docs/installing.md.", call. = FALSE)
  }
  folder <- tempfile("build")
  message("Building qresfem with Maven. This takes a minute or two.")
  status <- system2(maven, shQuote(c(
    "-B", "-q", "-Dquick", "-Dmaven.test.skip=true", paste0("-Dbuild.folder=", folder),
    "-f", file.path(root, "pom.xml"), "package"
  )))
  if (status != 0) {
    stop("Maven failed; its messages are above. ", needs, " The first build needs the network.", call. = FALSE)
  }
  folder
}

copy <- function(files, folder) {
  folder <- file.path(arguments[1], folder)
  dir.create(folder, recursive = TRUE, showWarnings = FALSE)
  stopifnot(length(files) > 0, file.copy(files, folder, recursive = TRUE))
}

built <- if (length(arguments) > 1) arguments[2] else build()
copy(file.path(built, "qresfem.jar"), "java")
copy(list.files(file.path(built, "lib"), "[.]jar$", full.names = TRUE), "java")
copy(file.path(root, "src", "dist", c("conf/jvm.options", "conf/quick.options", "licences")), "java")
copy(list.files(file.path(root, "data"), full.names = TRUE), "extdata")
