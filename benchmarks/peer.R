# The peers' side of all-posteriors: runs CmdStan or JAGS on one folder of models, with four chains in turn.
# Usage: Rscript peer.R stan|jags FOLDER SEED DRAWS_PER_CHAIN
# It needs the R packages posterior, data.table, jsonlite and rjags, and a micromamba environment with conda-forge's
# cmdstan, which CMDSTAN_ENV names (default ~/.cache/cmdstan).
# It prints a row with the columns of the Posteriors program, or NA for a peer that ran out of time. Stan's compilation is not timed.
# If PEAK_FILE names a file, it gets the peak memory of Stan's last chain, in kilobytes.
given <- setNames(as.list(commandArgs(trailingOnly = TRUE)), c("peer", "folder", "seed", "draws"))
inside <- function(name) normalizePath(file.path(given$folder, name), mustWork = FALSE)
reference <- read.csv(inside("reference.csv"))
limit_per_chain <- 300

used <- function() sum(proc.time()[c("user.self", "sys.self", "user.child", "sys.child")])

# Each peer is a function from a chain's number to its draws of the reference's variables and its processor seconds.
stan <- function() {
  environment <- Sys.getenv("CMDSTAN_ENV", path.expand("~/.cache/cmdstan"))
  binary <- file.path(environment, "benchmarks", paste0("model_", tools::md5sum(inside("model.stan"))))
  if (!file.exists(binary)) {
    dir.create(dirname(binary), showWarnings = FALSE)
    writeLines(readLines(inside("model.stan")), paste0(binary, ".stan"))
    fastest <- "STANCFLAGS=--O1 STAN_NO_RANGE_CHECKS=true PRECOMPILED_HEADERS=true"
    make <- sprintf("micromamba run -p %1$s make -C %1$s/bin/cmdstan %2$s %3$s", shQuote(environment), fastest, shQuote(binary))
    if (system(make, ignore.stdout = TRUE, ignore.stderr = TRUE) != 0) stop("this failed: ", make)
  }
  peak <- Sys.getenv("PEAK_FILE")
  watcher <- if (nzchar(peak)) paste("/usr/bin/time -f %M -o", shQuote(peak)) else ""
  function(chain) {
    output <- tempfile(fileext = ".csv")
    command <- sprintf(
      "ulimit -t %d; %s %s sample num_samples=%s id=%d random seed=%s data file=%s output file=%s refresh=0",
      limit_per_chain, watcher, shQuote(binary), given$draws, chain, given$seed, shQuote(inside("data.json")), output
    )
    before <- used()
    status <- system(command, ignore.stdout = TRUE, ignore.stderr = TRUE)
    seconds <- used() - before
    if (status != 0 && seconds < 0.9 * limit_per_chain) stop("this failed: ", command)
    if (status != 0) return(NULL)
    dotted <- chartr("[,", "..", sub("]", "", reference$variable, fixed = TRUE))
    list(draws = as.matrix(data.table::fread(cmd = paste("sed /^#/d", output), select = dotted)), seconds = seconds)
  }
}

jags <- function() {
  rjags::load.module("glm", quiet = TRUE)
  data <- jsonlite::read_json(inside("data.json"), simplifyVector = TRUE)
  start <- if (file.exists(inside("inits.json"))) jsonlite::read_json(inside("inits.json"), simplifyVector = TRUE) else list()
  function(chain) {
    start$.RNG.name <- "base::Mersenne-Twister"
    start$.RNG.seed <- 10 * as.integer(given$seed) + chain
    before <- used()
    model <- rjags::jags.model(inside("model.jags"), data, start, n.adapt = 1000, quiet = TRUE)
    stats::update(model, 1000, progress.bar = "none")
    coda <- rjags::coda.samples(model, reference$variable, as.integer(given$draws), progress.bar = "none")
    list(draws = as.matrix(coda)[, reference$variable, drop = FALSE], seconds = used() - before)
  }
}

# The two topics may come in either order, so they are swapped where the first document has less of the first.
relabelled <- function(draws) {
  names <- reference$variable
  if (basename(given$folder) != "topics" || mean(draws[, names == "theta[1,1]"]) >= 0.5) return(draws)
  at <- ifelse(startsWith(names, "phi"), nchar("phi[1"), nchar(names) - 1)
  twins <- names
  substr(twins, at, at) <- chartr("12", "21", substr(names, at, at))
  draws[, match(twins, names)]
}

run <- match.fun(given$peer)()
chains <- list()
for (chain in 1:4) {
  result <- run(chain)
  if (is.null(result)) {
    cat(basename(given$folder), ",NA,NA,NA,NA,,NA,NA,NA,0\n", sep = "")
    quit()
  }
  chains[[chain]] <- list(draws = relabelled(result$draws), seconds = result$seconds)
}
seconds <- sum(sapply(chains, `[[`, "seconds"))
judged <- suppressWarnings(sapply(seq_len(nrow(reference)), function(v) {
  draws <- sapply(chains, function(chain) chain$draws[, v])
  error <- sqrt(posterior::mcse_mean(draws)^2 + reference$mcse[v]^2)
  c(ess = posterior::ess_bulk(draws), rhat = posterior::rhat(draws), z = abs(mean(draws) - reference$mean[v]) / error)
}))
ess <- min(judged["ess", ])
cat(sprintf(
  "%s,%.3f,%.1f,%.1f,%.4f,,%.2f,%.2f,NA,0\n",
  basename(given$folder), seconds, ess, ess / seconds, max(judged["rhat", ]), max(judged["z", ]), seconds
))
