name: Acetone recovery (invented)
stage: simple-pfd
substances:
  acetone: {from: library}
  water: {from: library}
streams:
  feed: {phase: liquid, components: [acetone, water]}
  top: {phase: liquid, components: [acetone]}
  bottoms: {phase: liquid, components: [water]}
units:
  T-1: {module: distillation, feed: feed, outlet: top, outlet2: bottoms}
