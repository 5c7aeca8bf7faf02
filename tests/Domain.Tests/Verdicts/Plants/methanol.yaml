name: Methanol synthesis (invented)
stage: detailed-pfd
substances:
  H2: {from: library}
  CO: {from: library}
  CO2: {from: library}
  MeOH: {from: library}
  H2O: {from: library}
streams:
  syngas: {phase: gas, basis: mole, composition: {H2: 72, CO: 18, CO2: 10}}
  effluent: {phase: two-phase, composition: {H2: 10, CO: 25, CO2: 25, MeOH: 33, H2O: 7}}
  crude: {phase: liquid, composition: {MeOH: 82, H2O: 18}}
  product: {phase: liquid, composition: {MeOH: 100}}
  water: {phase: liquid, composition: {H2O: 100}}
units:
  K-1: {module: compressor, feed: syngas}
  R-1: {module: tubular-reactor, feed: syngas, outlet: effluent}
  V-1: {module: flash, feed: effluent, outlet: syngas, outlet2: crude}
  T-1: {module: distillation, feed: crude, outlet: product, outlet2: water}
