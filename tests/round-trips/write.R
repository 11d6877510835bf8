# Rscript write.R JOBS: each line of JOBS is JSON with data, and code whose output goes to a file.

transported <- function(costs, a, b) {
    costs[is.infinite(costs)] <- 1e5
    lpSolve::lp.transport(costs, "min", rep("=", length(a)), a, rep("=", length(b)), b)
}

tableau <- function(costs, a, b) {
    table <- rbind(cbind(as.data.frame(costs), supply = a), c(b, NA))
    rownames(table)[nrow(table)] <- "demand"
    table
}

variables_of <- function(job) {
    labels <- if (!is.null(job$rows)) list(job$rows, job$columns)
    with_na <- matrix(as.numeric(job$costs), nrow(job$costs), dimnames = labels)
    costs <- replace(with_na, is.na(with_na), Inf)
    variables <- list(costs = costs, with_na = with_na, a = job$supplies, b = job$demands, total = job$total)
    if (!is.null(job$plan)) {
        variables$plan <- matrix(job$plan, nrow(job$plan), dimnames = labels)
        variables$columns <- apply(job$plan, 1, function(row) match(1, row))
    }
    variables
}

for (line in readLines(commandArgs(trailingOnly = TRUE), warn = FALSE)) {
    job <- jsonlite::fromJSON(line)
    sink(job$file)
    eval(parse(text = job$code), variables_of(job))
    sink()
}
