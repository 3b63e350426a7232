# The model "seiqr" with a second wave, as Capuano proposes: the protected return to the
# susceptibles. They have a compartment of their own here, so that the recovered stay immune.
# The paper gives no rate of release; this one is for illustration. So is the scenario
# "more_testing", for its other proposal: more cases are reported, and sooner.
format: 1
name: SEIQR with release of the protected, for a second wave (Capuano 2020, section 5)
start: 2020-02-24
days: 300

# A range makes a parameter a fitted one. "simulate" uses its value.
parameters:
  N: 60e6 # people
  beta: # infections per unreported infectious person per day
    value: 0.95
    range: [0.1, 3]
  theta: # the same for reported ones, as a share
    value: 0.58
    range: [0, 1]
  mu0: # the rate at which people first protect themselves
    value: 0.16
    range: [0, 1]
  tau: # the rate at which that fades
    value: 0.1
    range: [0, 1]
  E0: # exposed on day 0
    value: 2000
    range: [1, 100000]
  t_star: 2020-03-09 # a date stands for the days since start
  t_release: 2020-05-04 # the end of the lockdown
  omega: 0.002 # releases per protected person per day
  phi: 0.6 # the share who will be reported
  sigma: 0.2 # onsets per exposed person per day
  gamma_t: 0.2 # tests per reported infectious person per day
  gamma_h: 0.2 # recoveries per unreported person per day
  t_testing: 2020-09-01 # from the release to this day, phi and gamma_t move to these:
  phi_later: phi
  gamma_t_later: gamma_t

let:
  progress: ramp(t_release, 0, max(t_testing, t_release + 1), 1)
  reported: phi + progress * (phi_later - phi)
  mu: if(t < t_star, 0, mu0 * exp(-(t - t_star) * tau))

compartments:
  S: N - 2 * E0 - 229
  E: E0
  Iu: (1 - phi) * E0 # infectious, unreported
  Ir: phi * E0 # infectious, to be reported
  Q: 229 # quarantined: all confirmed cases
  R: 0 # recovered
  P: 0 # protected

flows:
  infection:
    from: S
    to: E
    rate: beta * (theta * Ir + Iu) / N
    infects: true
  protection:
    from: S
    to: P
    rate: mu
  release:
    from: P
    to: S
    rate: if(t < t_release, 0, omega)
  onset:
    from: E
    to:
      Ir: reported
      Iu: 1 - reported
    rate: sigma
  testing:
    from: Ir
    to: Q
    rate: gamma_t + progress * (gamma_t_later - gamma_t)
  recovery:
    from: Iu
    to: R
    rate: gamma_h

scenarios:
  more_testing: {phi_later: 0.8, gamma_t_later: 0.5}

# The columns of Protezione Civile's national file, with the paper's weights.
observe:
  cases:
    column: nuovi_positivi
    mean: testing
    weight: 0.9
  total:
    column: totale_casi
    mean: Q
    weight: 0.1
