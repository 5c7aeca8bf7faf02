name: Formaldehyde absorption (invented)
stage: detailed-pfd
substances:
  formaldehyde: {from: library}
  methanol: {from: library}
  water: {from: library}
  air: {from: library}
streams:
  gas: {phase: gas, composition: {formaldehyde: 8, methanol: 1, water: 6, air: 85}}
  water: {phase: liquid, composition: {water: 100}}
  vent: {phase: gas, composition: {air: 100}}
  product: {phase: liquid, composition: {formaldehyde: 37, methanol: 3, water: 60}}
units:
  A-1: {module: absorber, feed: gas, feed2: water, outlet: vent, outlet2: product}
