# Stan's side of versus-stan: prints the smallest bulk ESS per second, the seconds and the largest R-hat.
# The seconds are Stan's own count for warm-up and sampling, so compilation is left out.
given <- as.list(commandArgs(trailingOnly = TRUE))
names(given) <- c("compiled", "signatures", "counts", "sample", "prior", "seed", "use")[seq_along(given)]

if (!file.exists(given$compiled)) {
  saveRDS(file = given$compiled, rstan::stan_model(boost_lib = "/usr/include", model_code = "
    data { int channels; int sources; matrix[channels, sources] spectra; row_vector[channels] seen; vector[sources] shapes; }
    parameters { simplex[sources] exposure; }
    model { exposure ~ dirichlet(shapes); target += seen * log(spectra * exposure); }"))
}

catalogue <- read.delim(given$signatures, row.names = 1)
if (!is.null(given$use)) catalogue <- catalogue[strsplit(given$use, ",")[[1]]]
inputs <- list(
  channels = nrow(catalogue), sources = ncol(catalogue),
  spectra = sapply(catalogue, function(column) column / sum(column)),
  seen = read.delim(given$counts, row.names = 1)[row.names(catalogue), given$sample],
  shapes = rep(as.numeric(given$prior), ncol(catalogue))
)
# Stan's defaults: four chains, each of 1,000 draws after 1,000 of warm-up.
run <- suppressWarnings(rstan::sampling(readRDS(given$compiled), inputs, seed = as.integer(given$seed), refresh = 0))
judged <- posterior::summarise_draws(as.array(run, pars = "exposure"), "ess_bulk", "rhat")
seconds <- sum(rstan::get_elapsed_time(run))
cat(min(as.numeric(judged$ess_bulk)) / seconds, ",", seconds, ",", max(as.numeric(judged$rhat)), "\n", sep = "")
