name: EDC cracking (invented)
stage: detailed-pfd
substances:
  EDC: {from: library}
  VCM: {from: library}
  HCl: {from: library}
streams:
  edc: {phase: liquid, composition: {EDC: 100}}
  cracked: {phase: two-phase, composition: {EDC: 45, VCM: 35, HCl: 20}}
  hcl: {phase: gas, composition: {HCl: 100}}
  crude: {phase: liquid, composition: {EDC: 56, VCM: 44}}
  vcm: {phase: liquid, composition: {VCM: 100}}
units:
  furnace: {module: tubular-reactor, feed: edc, outlet: cracked}
  T-1: {module: distillation, feed: cracked, outlet: hcl, outlet2: crude}
  T-2: {module: distillation, feed: crude, outlet: vcm, outlet2: edc}
