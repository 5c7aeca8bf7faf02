name: Ammonia machine room (invented)
stage: pid
substances:
  NH3: {from: library}
streams:
  vapour: {phase: gas, composition: {NH3: 100}}
units:
  K-1: {module: compressor, feed: vapour}
enclosures:
  machine-room: {substance: NH3, evaporationRate: 0.45 kg/h, temperature: 20 C, ventilation: 2 m3/s, mixingFactor: 0.3, exposure: 60 min}
