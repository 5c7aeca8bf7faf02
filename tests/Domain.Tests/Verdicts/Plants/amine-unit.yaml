name: Sour gas sweetening (invented)
stage: detailed-pfd
substances:
  H2S: {from: library}
  CO2: {from: library}
  CH4: {from: library}
  MEA: {from: library}
  H2O: {from: library}
streams:
  sour: {phase: gas, basis: mole, composition: {CH4: 88, H2S: 7, CO2: 5}}
  sweet: {phase: gas, composition: {CH4: 100}}
  lean: {phase: liquid, composition: {MEA: 20, H2O: 80}}
  rich: {phase: liquid, composition: {MEA: 18, H2O: 76, H2S: 3, CO2: 3}}
  acid: {phase: gas, basis: mole, composition: {H2S: 55, CO2: 40, H2O: 5}}
units:
  contactor: {module: absorber, feed: sour, feed2: lean, outlet: sweet, outlet2: rich}
  regenerator: {module: stripper, feed: rich, outlet: acid, outlet2: lean}
releases:
  acid-gas-line: {substance: H2S, phase: gas, pipeDiameter: 8 in, gaugePressure: 100 kPa, temperature: 45 C, receptors: {control room: 120 m}}
