name: A 33 % hydrochloric acid tank
stage: detailed-pfd
substances:
  hydrochloric acid: {from: library}
releases:
  tank: {substance: hydrochloric acid, phase: liquid, holeDiameter: 100 mm, gaugePressure: 0 kPa, temperature: 35 C, liquidHeight: 5.5 m, density: 1160 kg/m3, inventory: 24656 kg, dikeArea: 164.7 m2, poolVapourPressure: 12 kPa}
