# Starts the program, and turns what it says on standard error into R conditions.

condition <- function(text, class) {
  structure(list(message = text, call = NULL), class = c(class, "condition"))
}

refuse <- function(..., class = "qresfem_bad_input") {
  stop(condition(paste0(...), c(class, "qresfem_error", "error")))
}

# The Java of JAVA_HOME or the PATH, once it is known to be new enough.
find_java <- function() {
  unusable <- function(...) {
    refuse(
      ..., " Install Java 17 or later, such as Temurin from https://adoptium.net, and restart R. ",
      "If it is installed, give its folder with Sys.setenv(JAVA_HOME = ...).",
      class = "qresfem_no_java"
    )
  }
  home <- Sys.getenv("JAVA_HOME")
  java <- unname(Sys.which("java"))
  if (nzchar(home)) {
    java <- file.path(home, "bin", if (.Platform$OS.type == "windows") "java.exe" else "java")
    if (!file.exists(java)) unusable("JAVA_HOME is ", home, ", which has no bin/java.")
  }
  if (!nzchar(java)) unusable("qresfem needs Java, and none was found.")
  said <- tryCatch(processx::run(java, "-version")$stderr, error = function(failure) "")
  major <- regmatches(said, regexec(" version \"(1[.])?([0-9]+)", said))[[1]][3]
  if (is.na(major)) unusable(java, " does not start.")
  if (as.integer(major) < 17) unusable(java, " is version ", major, ".")
  java
}

# The options of the command line's launcher. A short analysis ends before Java's optimising
# compiler repays its cost.
java_options <- function(short) {
  folder <- system.file("java", package = "qresfem", mustWork = TRUE)
  settings <- Sys.getenv(c("JAVA_OPTS", "JDK_JAVA_OPTIONS", "JAVA_TOOL_OPTIONS", "_JAVA_OPTIONS"))
  c(
    paste0("@", file.path(folder, "jvm.options")),
    if (!any(grepl("-XX:[+]Use.*GC", settings))) "-XX:+UseSerialGC",
    if (short) paste0("@", file.path(folder, "quick.options")),
    strsplit(trimws(settings[[1]]), "\\s+")[[1]],
    "-Dqresfem.terminal=true", "-Dqresfem.both=true",
    "-cp", file.path(folder, "*")
  )
}

# Runs one command, and returns its output, warnings and notes. However this function ends, Java
# ends with it.
run_java <- function(arguments, short = TRUE) {
  output <- tempfile()
  on.exit(unlink(output))
  locale <- NULL
  if (Sys.getlocale("LC_CTYPE") %in% c("C", "POSIX")) {
    # That locale has only ASCII, so Java gets another, and R must pass the bytes on as they are.
    locale <- c("current", LC_ALL = "C.UTF-8")
    Encoding(arguments) <- "unknown"
  }
  java <- processx::process$new(
    find_java(), c(java_options(short), "org.qresfem.cli.Main", arguments),
    stdout = output, stderr = "|", env = locale, encoding = "UTF-8",
    cleanup_tree = TRUE, windows_hide_window = TRUE
  )
  on.exit(stop_java(java), add = TRUE, after = FALSE)
  said <- listen(java)
  java$wait()

  warned <- startsWith(said, "Warning: ")
  status <- java$get_exit_status()
  if (status != 0) {
    reason <- c(said[!warned], if (all(warned)) paste0("Java stopped with status ", status, "."))
    refuse(paste(in_r_words(reason), collapse = "\n"), class = if (status == 2) "qresfem_bad_input")
  }
  list(
    text = as_text(read_bytes(output)),
    warnings = in_r_words(sub("^Warning: ", "", said[warned])),
    notes = said[!warned]
  )
}

# Asks first, so that Java can end Stan's chains and release its folders.
stop_java <- function(java) {
  if (java$is_alive()) {
    tools::pskill(java$get_pid(), tools::SIGTERM)
    java$wait(3000)
    java$kill_tree()
  }
}

# Reads standard error to its end, and returns its lines. The program's progress is the unfinished
# last line, which it rewrites after a carriage return.
listen <- function(java) {
  heard <- ""
  shown <- ""
  show <- function(line) {
    if (line != shown && isTRUE(getOption("qresfem.progress", interactive()))) {
      wipe <- paste0("\r", strrep(" ", nchar(shown)), "\r")
      message(condition(paste0(wipe, line), c("qresfem_progress", "message")))
      shown <<- line
    }
  }
  while (java$is_incomplete_error()) {
    java$poll_io(200)
    heard <- gsub("\r\n", "\n", paste0(heard, java$read_error()), fixed = TRUE)
    heard <- gsub("(?m)^[^\n]*\r(?=.)(\033\\[K)?", "", heard, perl = TRUE)
    show(sub("(?s).*[\r\n]", "", heard, perl = TRUE))
  }
  show("")
  lines <- trimws(sub(".*\r", "", strsplit(heard, "\n", fixed = TRUE)[[1]]))
  lines[nzchar(lines)]
}

# Names options as R's arguments: --last-supergames becomes `last_supergames`.
in_r_words <- function(text) {
  text <- sub("See \"qresfem [a-z-]+ --help\"[.]", "Add help = TRUE to list the options.", text)
  flags <- gregexpr("\"--[a-z][a-z-]*\"|(?<![^ (])--[a-z][a-z-]*", text, perl = TRUE)
  regmatches(text, flags) <- lapply(regmatches(text, flags), function(flag) {
    sprintf("`%s`", chartr("-", "_", gsub("^\"?--|\"$", "", flag)))
  })
  text
}

read_bytes <- function(path) readBin(path, "raw", file.size(path))

as_text <- function(bytes) {
  text <- rawToChar(bytes)
  Encoding(text) <- "UTF-8"
  text
}
