# The model "latent-times" from durations that a clinic can measure: the incubation period, and the
# time from symptoms to the visit at which a case is isolated. Their means and sds are those that
# give the paper's table; that they are lognormal and gamma is assumed here.
#
#   kermack sweep latent-times-clinical --vary visit=1:6:6 --measure r0
format: 1
name: Stage durations from symptoms and visits (Carbone and De Vincenzo 2022, equations 62 and 63)
days: 120

parameters:
  N: 60e6 # people
  n0: 117 # infected on day 0
  nu0: 0.503 # infections per infectious person per day, before the quarantine
  alpha: 0.167 # the share of that which remains in the end
  T_Q: 25.7 # the day of the quarantine
  tau_e: 10.41 # days over which it takes effect
  fatality: 0.14 # the share of the isolated who die
  incubation: 5.08 # mean days from infection to symptoms
  incubation_sd: 3.41
  lead: 2 # mean days by which infectiousness comes before symptoms
  visit: 4.58 # mean days from symptoms to isolation
  visit_sd: 0.7 * visit

let:
  a: 1 - lead / incubation
  nu: if(t <= T_Q, nu0, nu0 * (alpha + (1 - alpha) * exp(-(t - T_Q) / tau_e)))

compartments:
  S: N - n0
  E: n0 # infected, not yet infectious
  I: 0
  Healing: 0 # isolated, and will recover
  Dying: 0 # isolated, and will die
  H: 0 # healed
  D: 0 # dead

flows:
  infection:
    from: S
    to: E
    rate: nu * I / N
    infects: true
  # Equation 62: the incubation period, with its time scaled by a.
  onset:
    from: E
    to: I
    after: lognormal(mean=a * incubation, sd=a * incubation_sd)
  # Equation 63: the whole time from infection is the sum of the two that are measured.
  isolation:
    from: I
    to:
      Healing: 1 - fatality
      Dying: fatality
    after: lognormal(mean=incubation, sd=incubation_sd) + gamma(mean=visit, sd=visit_sd)
    since: E
  # The paper's equation 64: a normal less its mirror image.
  recovery:
    from: Healing
    to: H
    after: double_gaussian(mu=34, sigma=17)
  death:
    from: Dying
    to: D
    after: double_gaussian(mu=7, sigma=3.5)
