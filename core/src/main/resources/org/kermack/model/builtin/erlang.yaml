# The Erlang stay that is nearest to a measured one by least squares, as in Figure 7 of d'Onofrio,
# Manfredi and Iannelli (2021). An Erlang stay is a chain of memoryless stages, so models run faster
# with it. Time here is the days since entry. Put any distribution in "measured".
#
#   kermack optimize erlang --vary stages=1,2,3,4 --vary theta=0.05:1 --minimize 'final(Gap)'
format: 1
name: The Erlang stay nearest to a measured one
days: 60

parameters:
  shape: 1.87 # of the gamma that was fitted to Italy's serial intervals
  rate: 0.28
  stages: 2
  theta: 0.3 # the rate of leaving each stage
  latency: 0 # fixed days before the first stage

let:
  measured: gamma(shape=shape, rate=rate)
  erlang: fixed(latency) + gamma(shape=stages, rate=theta)
  measured_density: pdf(measured, t)
  erlang_density: pdf(erlang, t) # equation 24
  erlang_hazard: erlang_density / survival(erlang, t) # equation 25

compartments:
  Gap: 0 # the integral of the squared difference

flows:
  difference: {to: Gap, count: (measured_density - erlang_density)^2}
