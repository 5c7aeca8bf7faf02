name: Brewery gas recovery (invented)
stage: detailed-pfd
substances:
  CO2: {from: library}
streams:
  gas: {phase: gas, composition: {CO2: 100}}
units:
  K-1: {module: compressor, feed: gas}
enclosures:
  cellar: {substance: CO2, evaporationRate: 40 kg/h, temperature: 10 C, ventilation: 0.5 m3/s, exposure: 30 min}
