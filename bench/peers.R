# The same four jobs as an R user would write them. Prints the seconds that one job takes, without R's start-up;
# for "bayes", the seconds for 1,000 effective draws.   Rscript peers.R JOB CSV
suppressMessages(library(survival))
job <- commandArgs(TRUE)[1]
path <- commandArgs(TRUE)[2]
set.seed(1)
elapsed <- function(expression) unname(system.time(expression)["elapsed"])
SAMPLED <- 1000  # replicates that are timed, of the 100,000

log_cdf <- function(t, beta, theta) 1 - (1 + beta / t)^theta
log_likelihood <- function(p, test) {
  p <- exp(p)
  survival <- function(t, j) log1p(-exp(log_cdf(t, p[j], p[3])))
  b <- p[test$cause]
  density <- log_cdf(test$time, b, p[3]) + log(p[3] * b) - 2 * log(test$time) + (p[3] - 1) * log1p(b / test$time)
  sum(density + survival(test$time, 3 - test$cause)) + test$left * sum(survival(test$end, 1:2))
}
censor <- function(time, cause) {
  end <- min(max(sort(time)[40], 0.3), 0.6)
  list(time = time[time <= end], cause = cause[time <= end], end = end, left = sum(time > end))
}
maximise <- function(f, start, ...) optim(start, f, ..., method = "BFGS", hessian = TRUE, control = list(fnscale = -1))
both_causes <- function(time, cause) for (j in c("a", "b")) survreg(Surv(time, cause == j) ~ 1)

if (job %in% c("bootstrap", "bayes")) mice <- with(read.csv(path), censor((days / 500)^2, 1 + (cause == "other")))
if (job == "bootstrap") {
  fit <- maximise(log_likelihood, log(c(9, 7, 0.3)), test = mice)$par
  seconds <- 1e5 / SAMPLED * elapsed(replicate(SAMPLED, {
    lives <- matrix(exp(fit[1:2]) / ((1 + rexp(122))^exp(-fit[3]) - 1), 2)
    try(maximise(log_likelihood, fit, test = censor(pmin(lives[1, ], lives[2, ]), 1 + (lives[2, ] < lives[1, ]))), TRUE)
  }))
} else if (job == "bayes") {
  target <- function(p) log_likelihood(p, mice) + sum(p - exp(p))
  peak <- maximise(target, c(1, 1, -1))
  seconds <- elapsed(walk <- mcmc::metrop(target, peak$par, 1e5, scale = t(chol(solve(-peak$hessian))) * 2.38 / sqrt(3)))
  seconds <- 1000 * seconds / min(apply(walk$batch, 2, posterior::ess_bulk))
} else if (job == "simulation") {
  seconds <- 1e5 / SAMPLED * elapsed(replicate(SAMPLED, {
    a <- rweibull(60, 1.5)
    first <- pmin(a, rweibull(60, 2.5, 1.2))
    end <- sort(first)[45]
    both_causes(pmin(first, end), ifelse(first > end, "", ifelse(first == a, "a", "b")))
  }))
} else {
  seconds <- elapsed(with(read.csv(path, colClasses = c("numeric", "character")), both_causes(time, cause)))
}
cat(seconds, "\n")
