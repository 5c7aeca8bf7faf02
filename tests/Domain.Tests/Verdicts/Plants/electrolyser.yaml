name: Electrolyser hall (invented)
stage: detailed-pfd
substances:
  hydrogen: {from: library}
streams:
  h2: {phase: gas, composition: {hydrogen: 100}}
units:
  K-1: {module: compressor, feed: h2}
enclosures:
  hall: {substance: hydrogen, evaporationRate: 0.45 kg/h, temperature: 20 C, ventilation: 1 m3/s}
