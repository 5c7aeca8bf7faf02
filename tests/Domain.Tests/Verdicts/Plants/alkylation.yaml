name: HF alkylation settler (invented)
stage: pid
substances:
  HF: {from: library}
  isobutane: {from: library}
streams:
  acid: {phase: liquid, composition: {HF: 90, isobutane: 10}}
units:
  settler: {module: other, area: 200 m2}
leakSources:
  pumps: {unit: settler, stream: acid, type: pump-double-seal, count: 2}
  valves: {unit: settler, stream: acid, type: valve-rising-stem, count: 25}
  flanges: {unit: settler, stream: acid, type: flange, count: 90}
releases:
  acid-line: {substance: HF, phase: liquid, pipeDiameter: 3 in, gaugePressure: 700 kPa, temperature: 35 C, liquidHeight: 3 m, density: 940 kg/m3, receptors: {houses: 900 m}}
