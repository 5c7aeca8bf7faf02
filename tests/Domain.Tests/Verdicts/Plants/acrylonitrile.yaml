name: Acrylonitrile heads column (invented)
stage: simple-pfd
substances:
  acrylonitrile: {from: library}
  HCN: {from: library}
  acetonitrile: {from: library}
streams:
  crude: {phase: liquid, components: [acrylonitrile, HCN, acetonitrile]}
  heads: {phase: liquid, components: [HCN]}
  bottoms: {phase: liquid, components: [acrylonitrile, acetonitrile]}
units:
  T-1: {module: distillation, feed: crude, outlet: heads, outlet2: bottoms}
